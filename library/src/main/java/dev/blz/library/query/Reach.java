package dev.blz.library.query;

/** The scope of a search: which parts of the sources it looks at. */
public enum Reach {
  /** All of the text, and index entries that have no text. */
  EVERYTHING,
  /** Titles and headings. */
  HEADINGS,
  /** The entries of each source's {@code llms.txt}. */
  INDEX
}
