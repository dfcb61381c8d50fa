package dev.blz.activities.convert.html.content;

import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Recognises, by their shape, links that only lead about the page or on to its neighbours. */
final class PaginationLinks {
  private static final int PAGER_CHARS = 250;
  private static final int PAGER_LINKS = 6;
  private static final int OUTLINE_TITLE_CHARS = 30;
  private static final Pattern PREVIOUS =
      Pattern.compile("[«‹←<\\s]*Prev(ious)?( (?i:page|topic|chapter|article))?(:.*)?|[«←] .+");
  private static final Pattern NEXT =
      Pattern.compile("Next( (?i:page|topic|chapter|article))?(:.*)?[»›→>\\s]*|.+ »");
  private static final Pattern OUTLINE_TITLE =
      Pattern.compile("(?i)on this page|in this (article|page|topic)|page contents");

  private PaginationLinks() {}

  /** A short block with links both to the previous page and to the next. */
  static boolean isPager(PageNode box) {
    return box.links() >= 2
        && isShortAndLinked(box, 0.6)
        && !box.is("tr")
        && leads(box, "prev", PREVIOUS)
        && leads(box, "next", NEXT);
  }

  /** The same with either link, which is enough where the text starts or ends. */
  static boolean isStep(PageNode box) {
    String text = box.chars() <= PAGER_CHARS ? box.text() : "";
    boolean labelled = text.startsWith("Next: ") || text.startsWith("Previous: ");
    return box.links() >= 1
        && isShortAndLinked(box, labelled ? 0.4 : 0.6)
        && (labelled || leads(box, "prev", PREVIOUS) || leads(box, "next", NEXT));
  }

  private static boolean isShortAndLinked(PageNode box, double density) {
    return box.links() <= PAGER_LINKS
        && box.chars() <= PAGER_CHARS
        && !box.hasCode()
        && box.linkDensity() > density
        && NodeSearch.first(box, in -> in.headingLevel() > 0 && in.prose() > 0).isEmpty();
  }

  private static boolean leads(PageNode box, String relation, Pattern label) {
    Predicate<PageNode> step =
        link ->
            link.is("a")
                && (link.attribute("rel").equals(relation)
                    || (!link.attribute("href").contains("#")
                        && label.matcher(firstWords(link)).matches()));
    return step.test(box) || NodeSearch.first(box, step).isPresent();
  }

  /** The first run of text: a pager sets its label apart from the title of the page. */
  private static String firstWords(PageNode box) {
    for (PageNode child : box.children()) {
      if (child.chars() > 0 && !child.isDropped() && !child.is("code")) {
        return child.isText() ? child.text() : firstWords(child);
      }
    }
    return "";
  }

  /** A list of the page's own headings under a title such as "On this page". */
  static boolean isPageOutline(PageNode box) {
    return box.links() >= 2
        && box.prose() > 0
        && box.prose() <= OUTLINE_TITLE_CHARS
        && OUTLINE_TITLE.matcher(firstWords(box)).lookingAt();
  }

  /** Whether its first link leads to a place in this page. */
  static boolean staysOnPage(PageNode box) {
    return NodeSearch.first(box, link -> link.is("a") && link.chars() > 0)
        .filter(link -> link.attribute("href").startsWith("#"))
        .isPresent();
  }
}
