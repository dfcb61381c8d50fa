package dev.blz.activities.convert.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Detects files that are not valid UTF-8, whose encoding must be guessed. */
public final class Utf8 {
  private static final int MAX_CHARACTER_BYTES = 4;

  private Utf8() {}

  /**
   * Returns the first line that is not UTF-8. UTF-16 and UTF-32 need no guess, and give none.
   *
   * @param truncated whether the bytes may end inside a character
   */
  public static Optional<Long> firstInvalidLine(byte[] bytes, boolean truncated) {
    int invalid = Arrays.mismatch(bytes, new String(bytes, UTF_8).getBytes(UTF_8));
    if (invalid < 0
        || isUtf16Or32(bytes)
        || (truncated && invalid > bytes.length - MAX_CHARACTER_BYTES)) {
      return Optional.empty();
    }
    return Optional.of(1 + IntStream.range(0, invalid).filter(at -> bytes[at] == '\n').count());
  }

  /** Returns a warning if the encoding of a file that declares none had to be guessed. */
  public static Optional<String> encodingWarning(byte[] bytes, boolean truncated) {
    String warning =
        " is not UTF-8, so the encoding was guessed. If the text is garbled, save it as UTF-8.";
    return firstInvalidLine(bytes, truncated).map(line -> "Line " + line + warning);
  }

  private static boolean isUtf16Or32(byte[] bytes) {
    return bytes.length > 1
        && (Byte.toUnsignedInt(bytes[0]) >= 0xFE || bytes[0] == 0 || bytes[1] == 0);
  }
}
