package dev.blz.activities.html.content;

import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.Search;
import java.util.regex.Pattern;

/** Recognises, by their shape, links that only lead about the page or on to its neighbours. */
final class Paging {
  private static final int PAGER_CHARS = 200;
  private static final int OUTLINE_TITLE_CHARS = 30;
  private static final Pattern STEP =
      Pattern.compile(
          "[«‹←<\\s]*(?:(?:[Pp]rev|[Pp]revious|[Nn]ext)(?: (?:[Pp]age|[Tt]opic|[Cc]hapter))?"
              + "(?:[»›→>\\s]*|\\s*:.*)|(?:Previous|Next) ?(?!Steps?\\b)\\p{Lu}.*)");
  private static final Pattern OUTLINE_TITLE =
      Pattern.compile("(?i)(on this page|in this (article|page|topic)|page contents):?");

  private Paging() {}

  /** A short block of links, of which one leads to the previous or next page. */
  static boolean isPager(Box box) {
    if (box.links() == 0 || box.links() > 6 || box.chars() > PAGER_CHARS || box.hasHeading()) {
      return false;
    }
    if (box.is("a")) {
      return hasStepRelation(box);
    }
    return box.linkDensity() > 0.7
        && !box.is("li")
        && !box.is("dt")
        && !box.is("td")
        && Search.first(box, Paging::isStep).isPresent();
  }

  private static boolean isStep(Box link) {
    return link.is("a")
        && (hasStepRelation(link)
            || (STEP.matcher(link.text()).matches()
                && !link.attribute("href").contains("#")
                && Search.first(link, box -> box.is("code")).isEmpty()));
  }

  private static boolean hasStepRelation(Box link) {
    return link.attribute("rel").equals("next") || link.attribute("rel").equals("prev");
  }

  /** A list of the page's own headings under a title such as "On this page". */
  static boolean isPageOutline(Box box) {
    if (box.links() < 2 || box.prose() == 0 || box.prose() > OUTLINE_TITLE_CHARS) {
      return false;
    }
    return OUTLINE_TITLE.matcher(box.text()).lookingAt();
  }
}
