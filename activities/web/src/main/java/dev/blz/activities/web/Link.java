package dev.blz.activities.web;

import com.fasterxml.jackson.annotation.JsonInclude;

/**
 * A link on a page.
 *
 * @param url absolute, as a browser resolves it, with no fragment unless that is a hash route
 * @param next whether it leads on to the page that follows this one
 */
public record Link(
    String url,
    String text,
    Place place,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean next) {
  public Link(String url, String text, Place place) {
    this(url, text, place, false);
  }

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
