package dev.blz.activities.convert.html.tree;

/** What an element is, where its tag does not say. */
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
  /** The title of an admonition, a listing or a tab. */
  LABEL,
  /** A table laid out by CSS: its children are the cells, the header's first. */
  GRID,
  TAB_STRIP,
  TAB_PANEL,
  /** A remark that floats beside its siblings, and is read after them. */
  TRAILER,
  /** An inline tag that the style sheet puts on a line of its own. */
  BLOCK
}
