package dev.blz.activities.convert.html.maincontent;

import dev.blz.activities.convert.html.tree.PageNode;

/** Detects cards: links to other pages that show a title, and often a summary. */
final class LinkCards {
  private static final int MAX_CHARS = 400;

  private LinkCards() {}

  /** A card's heading starts no section of this page, and its level is chosen for its size. */
  static boolean isTitle(PageNode node) {
    if (!node.isHeading() || node.is("h1")) {
      return false;
    }
    PageNode link = node.parent();
    while (link != null && !link.is("a")) {
      link = link.parent();
    }
    return link != null && leavesPage(link) && isCard(link, node);
  }

  private static boolean leavesPage(PageNode link) {
    String href = link.attribute("href");
    return !href.isEmpty() && !href.contains("#");
  }

  /** A link around nothing but a heading is a real section's title if text stands beside it. */
  private static boolean isCard(PageNode link, PageNode title) {
    PageNode group = link.parent();
    boolean amongLinks = group != null && group.proseChars() == 0 && group.linkCount() > 1;
    return link.chars() <= MAX_CHARS && (link.chars() > title.chars() || amongLinks);
  }
}
