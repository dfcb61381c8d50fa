package dev.blz.activities.convert.document;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Recognizes by their names the fonts in which PDFs and office files set code. */
public final class MonospacedFonts {
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)courier|mono(?!type)|consol|menlo|monaco|typewriter|code ?pro|fira ?code|cascadia|NimbusMon|cm(?:sl|i)?tt|SF[TS]T\\d|txtt|t1xtt|Cursor");

  private MonospacedFonts() {}

  public static boolean includes(@Nullable String fontName) {
    return fontName != null && NAME.matcher(fontName).find();
  }
}
