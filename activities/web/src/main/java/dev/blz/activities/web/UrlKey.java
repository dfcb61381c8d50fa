package dev.blz.activities.web;

/** Finds the spellings of one URL. */
public final class UrlKey {
  private UrlKey() {}

  /**
   * Equal for URLs that differ only in scheme, {@code www.}, a closing slash or {@code index.html},
   * percent-encoding, an anchor, or tracking parameters. What is no web URL is its own key.
   */
  public static String of(String url) {
    return NormalizedUrl.keyOf(url);
  }

  /** As {@link #of}, and also equal for {@code page}, {@code page.html} and {@code page.md}. */
  public static String ofPage(String url) {
    return NormalizedUrl.pageKeyOf(url);
  }
}
