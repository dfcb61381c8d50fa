package dev.blz.library.index;

/** The parts of a chunk that are weighed apart. Each is a Lucene field. */
public enum IndexField {
  /** The page's title. */
  TITLE,
  /** The headings above the chunk, below the title. */
  PATH,
  /** The headings in the chunk. */
  HEADING,
  /** API signatures, options and other defined terms. */
  DEFINITION,
  PROSE,
  CODE
}
