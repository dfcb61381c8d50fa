package dev.blz.activities.convert.html.render;

import dev.blz.activities.convert.html.tree.PageNode;

/** Ranks the headings of a page that opens each nested {@code section} with an {@code h1}. */
final class HeadingLevels {
  private static final int DEEPEST = 6;

  /** How many sections that open with an {@code h1} are around the current node. */
  private int depth;

  /** That depth at the page's first {@code h1}, or -1 before it. */
  private int titleDepth = -1;

  /** Runs {@code content}, which writes what is in the section. */
  void inSection(PageNode section, Runnable content) {
    boolean opensWithH1 =
        section
            .findFirst(node -> node.isHeading() || node.is("section"))
            .filter(node -> node.is("h1"))
            .isPresent();
    int outer = depth;
    depth += opensWithH1 ? 1 : 0;
    content.run();
    depth = outer;
  }

  /** Must be called for the headings in document order. */
  int next(PageNode heading) {
    if (titleDepth < 0 && heading.headingLevel() == 1) {
      titleDepth = depth;
    }
    int shift = titleDepth < 0 ? 0 : Math.max(0, depth - titleDepth);
    return Math.min(DEEPEST, heading.headingLevel() + shift);
  }
}
