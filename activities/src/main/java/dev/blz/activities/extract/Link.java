package dev.blz.activities.extract;

/**
 * A link on a page.
 *
 * @param url absolute, as a browser resolves it, with no fragment unless that is a hash route
 */
public record Link(String url, String text, Place place) {
  /** Where on the page a link stands. */
  public enum Place {
    /** In a sidebar or table of contents: the site's own order of its pages. */
    NAVIGATION,
    CONTENT,
    /** A translation or another version of this page, by {@code hreflang} or a switcher. */
    ALTERNATE,
    /** In the header, footer or anywhere else. */
    OTHER
  }
}
