package dev.blz.library.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;

/** Decodes the percent escapes of a URL's path or fragment, where a plus sign is not a space. */
public final class PercentEncoding {
  private PercentEncoding() {}

  /** Returns the text unchanged if it has a percent sign that starts no escape. */
  public static String decode(String text) {
    try {
      return decodeStrictly(text);
    } catch (IllegalArgumentException strayPercentSign) {
      return text;
    }
  }

  /** Throws {@link IllegalArgumentException} if a percent sign starts no escape. */
  public static String decodeStrictly(String text) {
    return text.contains("%") ? URLDecoder.decode(text.replace("+", "%2B"), UTF_8) : text;
  }
}
