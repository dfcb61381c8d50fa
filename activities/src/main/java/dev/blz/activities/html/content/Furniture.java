package dev.blz.activities.html.content;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.Hint;
import dev.blz.activities.html.tree.Role;
import dev.blz.activities.html.tree.Search;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Drops what a site puts round every page: menus, bars, banners and widgets. */
final class Furniture {
  private static final Set<String> LANDMARK_ROLES =
      Set.of("navigation", "banner", "contentinfo", "search", "menu", "menubar", "toolbar");

  /** No widget has more prose than this. */
  private static final int WIDGET_PROSE = 400;

  private static final Pattern COOKIE_NOTICE =
      Pattern.compile("(?i)\\b(we use|uses|accept( all)?) cookies");

  private final Box main;
  private final boolean known;
  private final int pageProse;
  private boolean passedHeading;

  private Furniture(Box main, boolean known) {
    this.main = main;
    this.known = known;
    this.pageProse = main.prose();
  }

  /** Clears a whole page, whose main landmark may be the body itself. */
  static void clear(Box body, Box main) {
    new Furniture(main, false).sweep(body, main.equals(body) ? Zone.UNMARKED : Zone.OUTSIDE);
  }

  /** Clears an element that holds what the author wrote, whose lists of links therefore stay. */
  static void clearKnownContent(Box root) {
    new Furniture(root, true).sweep(root, Zone.INSIDE);
  }

  /** Where a box is, as far as the page's landmarks tell. */
  private enum Zone {
    OUTSIDE,
    UNMARKED,
    INSIDE
  }

  static boolean isMain(Box box) {
    return box.is("main") || box.attribute("role").equals("main");
  }

  static boolean isLandmark(Box box) {
    return box.is("nav")
        || box.is("aside")
        || box.is("footer")
        || LANDMARK_ROLES.contains(box.attribute("role"))
        || box.suggests(Hint.NAVIGATION)
        || box.suggests(Hint.BAR);
  }

  private void sweep(Box parent, Zone zone) {
    for (Box box : parent.children()) {
      if ((box.chars() == 0 && box.links() == 0)
          || box.isText()
          || box.isDropped()
          || box.role() == Role.CODE) {
        continue;
      }
      passedHeading |= box.headingLevel() > 0;
      if (!box.contains(main) && isFurniture(box, zone)) {
        box.drop();
      } else if (box.hasBlocks()
          && !box.is("p")
          && !(box.suggests(Hint.CONTENTS) && listsChapters(box))) {
        boolean enters = box.equals(main) || (zone == Zone.UNMARKED && box.is("article"));
        sweep(box, enters ? Zone.INSIDE : zone);
      }
    }
  }

  private boolean isFurniture(Box box, Zone zone) {
    if (box.hasCode() || box.headingLevel() > 0 || box.role() != Role.PLAIN) {
      return false;
    }
    Set<Hint> hints = box.hints();
    if (hints.contains(Hint.OVERLAY) && box.text().toLowerCase(Locale.ROOT).contains("cookie")) {
      return !ContentFinder.hasTitle(box);
    }
    boolean suspect =
        isWidget(box, hints) || Paging.isPager(box) || (!known && isNavigation(box, hints, zone));
    return suspect && !isSubstance(box, zone);
  }

  private static boolean isWidget(Box box, Set<Hint> hints) {
    if (box.prose() >= WIDGET_PROSE) {
      return false;
    }
    if (hints.contains(Hint.WIDGET) || hints.contains(Hint.TRAIL) || hints.contains(Hint.OVERLAY)) {
      // With a heading, but nothing to follow or to answer, it is a section about such things.
      return !box.hasHeading() || box.links() > 0 || box.text().contains("?");
    }
    return hints.contains(Hint.ASIDE) && COOKIE_NOTICE.matcher(box.text()).find();
  }

  /** Layouts give names such as {@code sidebar-wrapper} to boxes that hold the text as well. */
  private boolean isSubstance(Box box, Zone zone) {
    if (zone == Zone.OUTSIDE) {
      return box.prose() > pageProse && box.linkDensity() < 0.3 && ContentFinder.hasTitle(box);
    }
    boolean titled = Search.first(box, in -> in.is("h1") && in.prose() > 0).isPresent();
    return (titled && (zone == Zone.INSIDE || box.linkDensity() < 0.5))
        || (box.prose() * 2 > pageProse
            && box.linkDensity() < 0.3
            && !box.is("nav")
            && !box.is("footer"));
  }

  /** The table of contents of a part or a manual, which follows that part's heading. */
  private boolean listsChapters(Box contents) {
    return passedHeading
        && requireNonNull(contents.parent()).hasHeading()
        && !Paging.staysOnPage(contents);
  }

  private boolean isNavigation(Box box, Set<Hint> hints, Zone zone) {
    if (box.is("nav") || LANDMARK_ROLES.contains(box.attribute("role"))) {
      return true;
    }
    boolean linky = box.linkDensity() > 0.5;
    boolean small = box.prose() < WIDGET_PROSE;
    boolean named =
        hints.contains(Hint.NAVIGATION)
            || hints.contains(Hint.BAR)
            || (hints.contains(Hint.CONTENTS) && (zone == Zone.OUTSIDE || !listsChapters(box)));
    boolean aside = box.is("aside") || box.attribute("role").equals("complementary");
    if (zone == Zone.INSIDE) {
      return ((named || aside || hints.contains(Hint.ASIDE)) && linky && box.hasBlocks())
          || hints.contains(Hint.SWITCHER)
          || (box.is("footer") && small && !Search.within(box, up -> up.is("blockquote")))
          || Paging.isPageOutline(box);
    }
    return box.is("footer")
        || (box.is("header") && (box.links() > 0 || zone == Zone.OUTSIDE))
        || hints.contains(Hint.BAR)
        || hints.contains(Hint.SWITCHER)
        || ((named || aside || hints.contains(Hint.ASIDE))
            && (linky || zone == Zone.OUTSIDE || (named && small)))
        || Paging.isPageOutline(box);
  }
}
