package dev.blz.library.assembly;

import java.util.List;

/** How a revision's pages make up its {@code llms-full.txt}. */
public enum Layout {
  /** A preamble, then each page below its title and URL, with a rule between pages. */
  ASSEMBLED,
  /** Each page's Markdown and a line end, so that a fetched file keeps its own lines. */
  VERBATIM;

  /** The lines before each page. */
  public List<String> separator() {
    return this == ASSEMBLED ? List.of("", "---", "") : List.of();
  }
}
