package dev.blz.activities.convert.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tells whether decoding a file would take a guess. */
public final class Utf8 {
  private static final int LONGEST_CHARACTER = 4;

  private Utf8() {}

  /**
   * The first line that is not UTF-8; empty also for UTF-16 and UTF-32, which show what they are.
   *
   * @param cut whether the bytes may end inside a character
   */
  public static Optional<Long> firstBrokenLine(byte[] bytes, boolean cut) {
    int broken = Arrays.mismatch(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
    if (broken < 0 || isWide(bytes) || (cut && broken > bytes.length - LONGEST_CHARACTER)) {
      return Optional.empty();
    }
    return Optional.of(1 + IntStream.range(0, broken).filter(at -> bytes[at] == '\n').count());
  }

  /** The warning for a file that states no encoding, if that is not plain from its bytes. */
  public static Optional<String> doubt(byte[] bytes, boolean cut) {
    return firstBrokenLine(bytes, cut)
        .map(
            line ->
                "Line "
                    + line
                    + " is not UTF-8, so the encoding was guessed. If the text is garbled, save it as UTF-8.");
  }

  private static boolean isWide(byte[] bytes) {
    return bytes.length > 1
        && (Byte.toUnsignedInt(bytes[0]) >= 0xFE || bytes[0] == 0 || bytes[1] == 0);
  }
}
