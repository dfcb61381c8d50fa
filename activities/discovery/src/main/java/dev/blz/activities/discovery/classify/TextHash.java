package dev.blz.activities.discovery.classify;

import dev.blz.library.disk.Sha256;
import dev.blz.library.page.Page;
import java.util.regex.Pattern;

/** Hashes a page's text, to detect duplicates and soft 404s. */
public final class TextHash {
  private static final Pattern LINK_TARGET = Pattern.compile("]\\(<?https?://[^\\s)]*+");
  private static final int SHORT_TEXT_CHARS = 200;

  private TextHash() {}

  /**
   * Ignores link targets, since a relative link resolves differently at each URL. A short text is
   * hashed with its title.
   */
  public static String of(Page page) {
    String text = LINK_TARGET.matcher(page.markdown()).replaceAll("](").strip();
    return Sha256.hex(text.length() < SHORT_TEXT_CHARS ? page.title() : "", text);
  }
}
