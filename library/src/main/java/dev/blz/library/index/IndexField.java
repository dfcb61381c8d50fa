package dev.blz.library.index;

/**
 * The text fields of a chunk, which BM25F weights separately. The names of the constants are stored
 * as Lucene field names, so renaming one needs a new {@link IndexSchema#VERSION}.
 */
public enum IndexField {
  /** The page's title. */
  TITLE,
  /** The end of the page's path, in its first chunk only. */
  URL,
  /** The headings above the chunk, below the title. */
  PATH,
  /** The headings in the chunk. */
  HEADING,
  /** API signatures, options and other defined terms. */
  DEFINITION,
  PROSE,
  CODE
}
