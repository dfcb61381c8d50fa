package dev.blz.activities.convert.llms;

import static java.util.Objects.requireNonNull;

import dev.blz.library.disk.UncheckedIo;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Streams the lines of a text of any size, with bounded lookahead. */
final class LookaheadLines {
  /** A longer line is split, so that every page fits in memory. */
  static final int MAX_LINE_CHARS = 1 << 20;

  private static final int MAX_LINES_AHEAD = 256;

  private final Reader in;
  private final char[] buffer = new char[64 * 1024];
  private final String[] ahead = new String[MAX_LINES_AHEAD];
  private int first;
  private int count;
  private long aheadCharacters;
  private int position;
  private int end;
  private boolean afterCarriageReturn;

  LookaheadLines(Reader in) {
    this.in = in;
  }

  /** Returns the line {@code distance} ahead, or null past the end or the lookahead limit. */
  @Nullable String peek(int distance) {
    while (count <= distance) {
      String line =
          count < MAX_LINES_AHEAD && aheadCharacters <= 4L * MAX_LINE_CHARS ? read() : null;
      if (line == null) {
        return null;
      }
      ahead[(first + count++) % MAX_LINES_AHEAD] = line;
      aheadCharacters += line.length();
    }
    return ahead[(first + distance) % MAX_LINES_AHEAD];
  }

  /** Consumes and returns the current line, which must exist. */
  String next() {
    String line = requireNonNull(peek(0));
    ahead[first] = "";
    first = (first + 1) % MAX_LINES_AHEAD;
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
      if (line.length() > MAX_LINE_CHARS && !Character.isHighSurrogate(buffer[end - 1])) {
        break;
      }
    }
    return line.isEmpty() ? null : line.toString();
  }

  private boolean fill() {
    if (position == end) {
      end = Math.max(0, UncheckedIo.get(() -> in.read(buffer)));
      position = 0;
    }
    return position < end;
  }
}
