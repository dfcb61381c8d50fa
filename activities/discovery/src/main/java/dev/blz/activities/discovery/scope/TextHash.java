package dev.blz.activities.discovery.scope;

import dev.blz.library.disk.Sha256;
import dev.blz.library.page.Page;
import java.util.regex.Pattern;

/** Tells whether two pages say the same. */
public final class TextHash {
  private static final Pattern LINK_TARGET = Pattern.compile("]\\(<?https?://[^\\s)]*+");
  private static final int TOO_SHORT_TO_TELL = 200;

  private TextHash() {}

  /** Leaves out where links lead, since one relative link resolves differently at each URL. */
  public static String of(Page page) {
    String text = LINK_TARGET.matcher(page.markdown()).replaceAll("](").strip();
    return Sha256.hex(text.length() < TOO_SHORT_TO_TELL ? page.title() : "", text);
  }
}
