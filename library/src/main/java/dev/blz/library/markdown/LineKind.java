package dev.blz.library.markdown;

/** The role of one line of Markdown. */
public enum LineKind {
  BLANK,
  TEXT,
  HEADING,
  /** The {@code ===} or {@code ---} below a heading. */
  UNDERLINE,
  TABLE_ROW,
  FENCE_OPEN,
  CODE,
  FENCE_CLOSE,
  /** Not indexed: front matter, a rule, a table's delimiter row or a {@code Source:} line. */
  APPARATUS
}
