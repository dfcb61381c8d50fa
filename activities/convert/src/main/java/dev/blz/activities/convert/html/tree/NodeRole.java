package dev.blz.activities.convert.html.tree;

/** The role of an element, where its tag alone does not give it. */
public enum NodeRole {
  PLAIN,
  /** Left out of the text. */
  DROPPED,
  /** A block of code, whose white space counts. */
  CODE,
  /** The declaration of a function, type or option. */
  SIGNATURE,
  /** The page's heading, on a site that gives it no heading tag. */
  TITLE,
  ADMONITION,
  /** The title of an admonition, a code block or a tab. */
  LABEL,
  /** A table laid out by CSS: its children are the cells, the header's first. */
  GRID,
  TAB_STRIP,
  TAB_PANEL,
  /** A note that floats beside its siblings and is written after them. */
  TRAILER,
  /** An inline tag that the style sheet puts on a line of its own. */
  BLOCK,
  /** Code within a line, on a site that gives it no code tag. */
  INLINE_CODE
}
