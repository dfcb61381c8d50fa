package dev.blz.activities.convert.llms;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** The lines of a text of any size, with a view of the next few. */
final class LookaheadLines {
  /** A longer line is broken, since no page may be too large for memory. */
  static final int LONGEST = 1 << 20;

  private static final int MOST_AHEAD = 256;

  private final Reader in;
  private final char[] buffer = new char[64 * 1024];
  private final String[] ahead = new String[MOST_AHEAD];
  private int first;
  private int count;
  private long aheadCharacters;
  private int position;
  private int end;
  private boolean afterCarriageReturn;

  LookaheadLines(Reader in) {
    this.in = in;
  }

  /** The line that is {@code distance} after the current one; null past the end or out of view. */
  @Nullable String peek(int distance) {
    while (count <= distance) {
      String line = count < MOST_AHEAD && aheadCharacters <= 4L * LONGEST ? read() : null;
      if (line == null) {
        return null;
      }
      ahead[(first + count++) % MOST_AHEAD] = line;
      aheadCharacters += line.length();
    }
    return ahead[(first + distance) % MOST_AHEAD];
  }

  /** Passes the current line, which must exist, and returns it. */
  String take() {
    String line = requireNonNull(peek(0));
    ahead[first] = "";
    first = (first + 1) % MOST_AHEAD;
    count--;
    aheadCharacters -= line.length();
    return line;
  }

  private @Nullable String read() {
    if (afterCarriageReturn && fill() && buffer[position] == '\n') {
      position++;
    }
    afterCarriageReturn = false;
    StringBuilder line = new StringBuilder();
    while (fill()) {
      int start = position;
      while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      line.append(buffer, start, position - start);
      if (position < end) {
        afterCarriageReturn = buffer[position++] == '\r';
        return line.toString();
      }
      if (line.length() > LONGEST && !Character.isHighSurrogate(buffer[end - 1])) {
        break;
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  private boolean fill() {
    if (position == end) {
      try {
        end = Math.max(0, in.read(buffer));
        position = 0;
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return position < end;
  }
}
