package dev.blz.activities.convert.html.maincontent;

import dev.blz.activities.convert.html.tree.Graphics;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Detects previous and next links and in-page tables of contents by their text and structure. */
final class PaginationLinks {
  private static final int MAX_CHARS = 250;
  private static final int MAX_LINKS = 6;
  private static final int MAX_OUTLINE_TITLE_CHARS = 30;
  private static final Pattern PREVIOUS =
      Pattern.compile("[«‹←<\\s]*Prev(ious)?( (?i:page|topic|chapter|article))?(:.*)?|[«←] .+");
  private static final Pattern NEXT =
      Pattern.compile("Next( (?i:page|topic|chapter|article))?(:.*)?[»›→>\\s]*|.+ »");
  private static final Pattern OUTLINE_TITLE =
      Pattern.compile("(?i)on this page|in this (article|page|topic)|page contents");

  private PaginationLinks() {}

  /** Detects a short block that links to both the previous and the next page. */
  static boolean isPager(PageNode node) {
    return node.linkCount() >= 2
        && isShortAndLinked(node, 0.6)
        && !node.is("tr")
        && hasLink(node, "prev", PREVIOUS)
        && hasLink(node, "next", NEXT);
  }

  /** Detects a short block with either link, which suffices at the start or end of the content. */
  static boolean isPreviousOrNext(PageNode node) {
    String text = node.chars() <= MAX_CHARS ? node.text() : "";
    boolean labelled = text.startsWith("Next: ") || text.startsWith("Previous: ");
    return isArrowPager(node)
        || (node.linkCount() >= 1
            && isShortAndLinked(node, labelled ? 0.4 : 0.6)
            && (labelled || hasLink(node, "prev", PREVIOUS) || hasLink(node, "next", NEXT)));
  }

  /** Detects one or two cards that only an arrow, the first of which points back, marks as such. */
  private static boolean isArrowPager(PageNode node) {
    return node.linkCount() <= 2
        && node.proseChars() == 0
        && node.chars() <= 2 * MAX_CHARS
        && !node.hasHeading()
        && node.findFirst(link -> link.is("a")).filter(PaginationLinks::pointsBack).isPresent();
  }

  private static boolean pointsBack(PageNode node) {
    List<String> words = node.is("svg") || node.is("i") ? Graphics.words(node) : List.of();
    return (words.contains("left") && (words.contains("chevron") || words.contains("arrow")))
        || node.children().stream().anyMatch(PaginationLinks::pointsBack);
  }

  private static boolean isShortAndLinked(PageNode node, double density) {
    return node.linkCount() <= MAX_LINKS
        && node.chars() <= MAX_CHARS
        && !node.hasCode()
        && node.linkDensity() > density
        && !node.hasDescendant(inner -> inner.isHeading() && inner.proseChars() > 0);
  }

  private static boolean hasLink(PageNode node, String relation, Pattern label) {
    Predicate<PageNode> wanted =
        link ->
            link.is("a")
                && (link.attribute("rel").equals(relation)
                    || (!link.attribute("href").contains("#")
                        && label.matcher(firstText(link)).matches()));
    return wanted.test(node) || node.hasDescendant(wanted);
  }

  /** Returns the first text node, since a pager keeps its label apart from the page's title. */
  private static String firstText(PageNode node) {
    for (PageNode child : node.children()) {
      if (child.chars() > 0 && !child.isDropped() && !child.is("code")) {
        return child.isText() ? child.text() : firstText(child);
      }
    }
    return "";
  }

  /** Detects a list of the page's own headings under a title such as "On this page". */
  static boolean isPageOutline(PageNode node) {
    return node.linkCount() >= 2
        && node.proseChars() > 0
        && node.proseChars() <= MAX_OUTLINE_TITLE_CHARS
        && OUTLINE_TITLE.matcher(firstText(node)).lookingAt();
  }

  /** Whether its first link leads to a place in this page. */
  static boolean staysOnPage(PageNode node) {
    return node.findFirst(link -> link.is("a") && link.chars() > 0)
        .filter(link -> link.attribute("href").startsWith("#"))
        .isPresent();
  }
}
