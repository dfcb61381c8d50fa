package dev.blz.activities.web;

import com.fasterxml.jackson.annotation.JsonInclude;

/**
 * A link on a page. It is stored as JSON and sent by RPC.
 *
 * @param url absolute, and without a fragment unless that is a hash route
 * @param next whether this is the page's "next page" link
 */
public record Link(
    String url,
    String text,
    Place place,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean next) {
  public Link(String url, String text, Place place) {
    this(url, text, place, false);
  }

  /** The part of the page that a link is in. A crawl follows links in this order. */
  public enum Place {
    /** In a sidebar or table of contents, which gives the order of the site's pages. */
    NAVIGATION,
    CONTENT,
    /** A translation or another version of this page, by {@code hreflang} or a switcher. */
    ALTERNATE,
    /** In the header, footer or anywhere else. */
    OTHER
  }
}
