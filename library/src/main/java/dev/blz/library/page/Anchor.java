package dev.blz.library.page;

/**
 * A place in a page that a URL's fragment can name.
 *
 * @param line of the page's Markdown, counted from 1
 * @param id the fragment, without {@code #} and not percent-encoded
 */
public record Anchor(int line, String id, Kind kind) {
  /** What the anchor's line holds. */
  public enum Kind {
    HEADING,
    /** An API signature, an option or another defined term. */
    DEFINITION,
    /** Anything else that links may point at. */
    TARGET
  }
}
