package dev.blz.activities.convert.html.maincontent;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Drops boilerplate: the menus, bars, banners and widgets that a site puts on every page. */
final class BoilerplateRemover {
  private static final Set<String> LANDMARK_ROLES =
      Set.of("navigation", "banner", "contentinfo", "search", "menu", "menubar", "toolbar");

  private static final int MAX_WIDGET_PROSE = 400;

  private static final Pattern COOKIE_NOTICE =
      Pattern.compile("(?i)\\b(we use|uses|accept( all)?) cookies");

  private final PageNode main;
  private final boolean knownContent;
  private final int pageProse;
  private boolean passedHeading;

  private BoilerplateRemover(PageNode main, boolean knownContent) {
    this.main = main;
    this.knownContent = knownContent;
    this.pageProse = main.proseChars();
  }

  /** Cleans a whole page. {@code main} is its main landmark, or the body if it has none. */
  static void clean(PageNode body, PageNode main) {
    new BoilerplateRemover(main, false)
        .visitChildren(body, main.equals(body) ? Zone.UNMARKED : Zone.OUTSIDE);
  }

  /** Cleans an element that is known to be the content, so its lists of links stay. */
  static void cleanKnownContent(PageNode root) {
    new BoilerplateRemover(root, true).visitChildren(root, Zone.INSIDE);
  }

  /** A node's position relative to the main landmark, or UNMARKED if the page has none. */
  private enum Zone {
    OUTSIDE,
    UNMARKED,
    INSIDE
  }

  static boolean isMain(PageNode node) {
    return node.is("main") || node.hasAriaRole("main");
  }

  static boolean isLandmark(PageNode node) {
    return node.is("nav")
        || node.is("aside")
        || node.is("footer")
        || LANDMARK_ROLES.contains(node.attribute("role"))
        || node.hasHint(ClassHint.NAVIGATION)
        || node.hasHint(ClassHint.BAR);
  }

  private void visitChildren(PageNode parent, Zone zone) {
    for (PageNode node : parent.children()) {
      if ((node.chars() == 0 && node.linkCount() == 0)
          || !node.isKeptElement()
          || node.role() == NodeRole.CODE) {
        continue;
      }
      passedHeading |= node.isHeading();
      if (!node.contains(main) && isBoilerplate(node, zone)) {
        node.drop();
      } else if (node.hasBlocks()
          && !node.is("p")
          && !(node.hasHint(ClassHint.CONTENTS) && listsChapters(node))) {
        boolean enters = node.equals(main) || (zone == Zone.UNMARKED && node.is("article"));
        visitChildren(node, enters ? Zone.INSIDE : zone);
      }
    }
  }

  private boolean isBoilerplate(PageNode node, Zone zone) {
    if (node.hasCode() || node.isHeading() || node.role() != NodeRole.PLAIN) {
      return false;
    }
    Set<ClassHint> hints = node.hints();
    if (hints.contains(ClassHint.OVERLAY)
        && node.text().toLowerCase(Locale.ROOT).contains("cookie")) {
      return !ContentFinder.hasTitle(node);
    }
    boolean candidate =
        isWidget(node, hints)
            || PaginationLinks.isPager(node)
            || (!knownContent && isNavigation(node, hints, zone));
    return candidate && !containsContent(node, zone);
  }

  private static boolean isWidget(PageNode node, Set<ClassHint> hints) {
    if (node.proseChars() >= MAX_WIDGET_PROSE) {
      return false;
    }
    if (hints.contains(ClassHint.WIDGET)
        || hints.contains(ClassHint.BREADCRUMBS)
        || hints.contains(ClassHint.OVERLAY)) {
      // With a heading but no link or question, this is documentation about such widgets.
      return !node.hasHeading() || node.linkCount() > 0 || node.text().contains("?");
    }
    return hints.contains(ClassHint.ASIDE) && COOKIE_NOTICE.matcher(node.text()).find();
  }

  /** Layouts also give names such as {@code sidebar-wrapper} to elements that contain the text. */
  private boolean containsContent(PageNode node, Zone zone) {
    if (zone == Zone.OUTSIDE) {
      return node.proseChars() > pageProse
          && node.linkDensity() < 0.3
          && ContentFinder.hasTitle(node);
    }
    boolean titled = node.hasDescendant(inner -> inner.is("h1") && inner.proseChars() > 0);
    return (titled && (zone == Zone.INSIDE || node.linkDensity() < 0.5))
        || (node.proseChars() * 2 > pageProse
            && node.linkDensity() < 0.3
            && !node.is("nav")
            && !node.is("footer"));
  }

  /** Whether this is the table of contents of a part or manual, below that part's heading. */
  private boolean listsChapters(PageNode contents) {
    return passedHeading
        && requireNonNull(contents.parent()).hasHeading()
        && !PaginationLinks.staysOnPage(contents);
  }

  private boolean isNavigation(PageNode node, Set<ClassHint> hints, Zone zone) {
    if (node.is("nav") || LANDMARK_ROLES.contains(node.attribute("role"))) {
      return true;
    }
    boolean mostlyLinks = node.linkDensity() > 0.5;
    boolean small = node.proseChars() < MAX_WIDGET_PROSE;
    boolean namedAsMenu =
        hints.contains(ClassHint.NAVIGATION)
            || hints.contains(ClassHint.BAR)
            || (hints.contains(ClassHint.CONTENTS)
                && (zone == Zone.OUTSIDE || !listsChapters(node)));
    boolean aside = node.is("aside") || node.hasAriaRole("complementary");
    boolean peripheral = namedAsMenu || aside || hints.contains(ClassHint.ASIDE);
    if (hints.contains(ClassHint.SWITCHER) || PaginationLinks.isPageOutline(node)) {
      return true;
    }
    if (zone == Zone.INSIDE) {
      return (peripheral && mostlyLinks && node.hasBlocks())
          || (node.is("footer") && small && !node.isWithin("blockquote"));
    }
    return node.is("footer")
        || (node.is("header") && (node.linkCount() > 0 || zone == Zone.OUTSIDE))
        || hints.contains(ClassHint.BAR)
        || (peripheral && (mostlyLinks || zone == Zone.OUTSIDE || (namedAsMenu && small)));
  }
}
