package dev.blz.library.query;

/** What a query looks at. */
public enum Reach {
  /** All of the text, and index entries that have no text. */
  EVERYTHING,
  /** Titles and headings. */
  HEADINGS,
  /** The entries of each source's {@code llms.txt}. */
  INDEX
}
