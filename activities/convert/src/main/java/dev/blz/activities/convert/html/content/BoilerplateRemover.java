package dev.blz.activities.convert.html.content;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Drops what a site puts round every page: menus, bars, banners and widgets. */
final class BoilerplateRemover {
  private static final Set<String> LANDMARK_ROLES =
      Set.of("navigation", "banner", "contentinfo", "search", "menu", "menubar", "toolbar");

  /** No widget has more prose than this. */
  private static final int WIDGET_PROSE = 400;

  private static final Pattern COOKIE_NOTICE =
      Pattern.compile("(?i)\\b(we use|uses|accept( all)?) cookies");

  private final PageNode main;
  private final boolean known;
  private final int pageProse;
  private boolean passedHeading;

  private BoilerplateRemover(PageNode main, boolean known) {
    this.main = main;
    this.known = known;
    this.pageProse = main.prose();
  }

  /** Clears a whole page, whose main landmark may be the body itself. */
  static void clear(PageNode body, PageNode main) {
    new BoilerplateRemover(main, false)
        .sweep(body, main.equals(body) ? Zone.UNMARKED : Zone.OUTSIDE);
  }

  /** Clears an element that holds what the author wrote, whose lists of links therefore stay. */
  static void clearKnownContent(PageNode root) {
    new BoilerplateRemover(root, true).sweep(root, Zone.INSIDE);
  }

  /** Where a box is, as far as the page's landmarks tell. */
  private enum Zone {
    OUTSIDE,
    UNMARKED,
    INSIDE
  }

  static boolean isMain(PageNode box) {
    return box.is("main") || box.attribute("role").equals("main");
  }

  static boolean isLandmark(PageNode box) {
    return box.is("nav")
        || box.is("aside")
        || box.is("footer")
        || LANDMARK_ROLES.contains(box.attribute("role"))
        || box.suggests(ClassHint.NAVIGATION)
        || box.suggests(ClassHint.BAR);
  }

  private void sweep(PageNode parent, Zone zone) {
    for (PageNode box : parent.children()) {
      if ((box.chars() == 0 && box.links() == 0)
          || box.isText()
          || box.isDropped()
          || box.role() == NodeRole.CODE) {
        continue;
      }
      passedHeading |= box.headingLevel() > 0;
      if (!box.contains(main) && isFurniture(box, zone)) {
        box.drop();
      } else if (box.hasBlocks()
          && !box.is("p")
          && !(box.suggests(ClassHint.CONTENTS) && listsChapters(box))) {
        boolean enters = box.equals(main) || (zone == Zone.UNMARKED && box.is("article"));
        sweep(box, enters ? Zone.INSIDE : zone);
      }
    }
  }

  private boolean isFurniture(PageNode box, Zone zone) {
    if (box.hasCode() || box.headingLevel() > 0 || box.role() != NodeRole.PLAIN) {
      return false;
    }
    Set<ClassHint> hints = box.hints();
    if (hints.contains(ClassHint.OVERLAY)
        && box.text().toLowerCase(Locale.ROOT).contains("cookie")) {
      return !ContentFinder.hasTitle(box);
    }
    boolean suspect =
        isWidget(box, hints)
            || PaginationLinks.isPager(box)
            || (!known && isNavigation(box, hints, zone));
    return suspect && !isSubstance(box, zone);
  }

  private static boolean isWidget(PageNode box, Set<ClassHint> hints) {
    if (box.prose() >= WIDGET_PROSE) {
      return false;
    }
    if (hints.contains(ClassHint.WIDGET)
        || hints.contains(ClassHint.TRAIL)
        || hints.contains(ClassHint.OVERLAY)) {
      // With a heading, but nothing to follow or to answer, it is a section about such things.
      return !box.hasHeading() || box.links() > 0 || box.text().contains("?");
    }
    return hints.contains(ClassHint.ASIDE) && COOKIE_NOTICE.matcher(box.text()).find();
  }

  /** Layouts give names such as {@code sidebar-wrapper} to boxes that hold the text as well. */
  private boolean isSubstance(PageNode box, Zone zone) {
    if (zone == Zone.OUTSIDE) {
      return box.prose() > pageProse && box.linkDensity() < 0.3 && ContentFinder.hasTitle(box);
    }
    boolean titled = NodeSearch.first(box, in -> in.is("h1") && in.prose() > 0).isPresent();
    return (titled && (zone == Zone.INSIDE || box.linkDensity() < 0.5))
        || (box.prose() * 2 > pageProse
            && box.linkDensity() < 0.3
            && !box.is("nav")
            && !box.is("footer"));
  }

  /** The table of contents of a part or a manual, which follows that part's heading. */
  private boolean listsChapters(PageNode contents) {
    return passedHeading
        && requireNonNull(contents.parent()).hasHeading()
        && !PaginationLinks.staysOnPage(contents);
  }

  private boolean isNavigation(PageNode box, Set<ClassHint> hints, Zone zone) {
    if (box.is("nav") || LANDMARK_ROLES.contains(box.attribute("role"))) {
      return true;
    }
    boolean linky = box.linkDensity() > 0.5;
    boolean small = box.prose() < WIDGET_PROSE;
    boolean named =
        hints.contains(ClassHint.NAVIGATION)
            || hints.contains(ClassHint.BAR)
            || (hints.contains(ClassHint.CONTENTS)
                && (zone == Zone.OUTSIDE || !listsChapters(box)));
    boolean aside = box.is("aside") || box.attribute("role").equals("complementary");
    if (zone == Zone.INSIDE) {
      return ((named || aside || hints.contains(ClassHint.ASIDE)) && linky && box.hasBlocks())
          || hints.contains(ClassHint.SWITCHER)
          || (box.is("footer") && small && !NodeSearch.within(box, up -> up.is("blockquote")))
          || PaginationLinks.isPageOutline(box);
    }
    return box.is("footer")
        || (box.is("header") && (box.links() > 0 || zone == Zone.OUTSIDE))
        || hints.contains(ClassHint.BAR)
        || hints.contains(ClassHint.SWITCHER)
        || ((named || aside || hints.contains(ClassHint.ASIDE))
            && (linky || zone == Zone.OUTSIDE || (named && small)))
        || PaginationLinks.isPageOutline(box);
  }
}
