package dev.blz.activities.convert.html.maincontent;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.Visibility;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Drops boilerplate: the menus, bars, banners and widgets that a site puts on every page. */
final class BoilerplateRemover {
  private static final Set<String> LANDMARK_ROLES =
      Set.of("navigation", "banner", "contentinfo", "search", "menu", "menubar", "toolbar");

  private static final Set<String> FORM_TAGS = Set.of("form", "input", "iframe");
  private static final Set<String> REFERENCE_TAGS =
      Set.of("table", "tr", "td", "th", "dl", "dt", "dd");
  private static final int MIN_ITEM_CHARS = 20;
  private static final int MAX_WIDGET_PROSE = 400;

  /** With this much text beside it, even a far larger menu is not the page's content. */
  private static final int MIN_TEXT_CHARS = 50;

  private static final Pattern COOKIE_NOTICE =
      Pattern.compile("(?i)\\b(we use|uses|accept( all)?) cookies");

  private static final Pattern SENTENCE = Pattern.compile("(?s).{20,}[.。:]\\W?");

  /** What widgets say to the reader, which documentation about them does not. */
  private static final Pattern WIDGET_WORDING =
      Pattern.compile(
          "(?i)\\b(was this|let us know|tell us|sign up|our (newsletter|blog|community|sponsors?)"
              + "|share this|thanks?( you)?|sorry|glad|last (updated|modified|edited)|copyright"
              + "|all rights|we use|follow us|your (feedback|inbox)|help us|this page)\\b|©");

  private final PageNode main;
  private final boolean knownContent;
  private final int pageProse;
  private boolean passedHeading;
  private boolean passedProse;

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
      passedProse |= !node.isDropped() && (node.is("p") || node.hasCode()) && node.proseChars() > 0;
    }
  }

  private boolean isBoilerplate(PageNode node, Zone zone) {
    if (node.hasCode() || node.isHeading() || node.role() != NodeRole.PLAIN) {
      return false;
    }
    Set<ClassHint> hints = node.hints();
    if (hints.contains(ClassHint.OVERLAY)
        && node.text().toLowerCase(Locale.ROOT).contains("cookie")) {
      return !ContentFinder.hasTitle(node)
          && !(passedHeading && zone == Zone.INSIDE && node.hasDescendant(PageNode::isInlineCode));
    }
    boolean candidate =
        isWidget(node, hints)
            || isDisowned(node, hints)
            || PaginationLinks.isPager(node)
            || (knownContent ? isMenuBeforeText(node, hints) : isNavigation(node, hints, zone));
    return candidate && !containsContent(node, zone) && !isOnlyNamedLikeNoise(node, hints, zone);
  }

  /** Whether the site itself tells search engines that this is not the page's content. */
  private static boolean isDisowned(PageNode node, Set<ClassHint> hints) {
    // These attributes are also put on content that makes a poor excerpt, such as a file tree.
    boolean ignored =
        node.hasAttribute("data-nosnippet") || node.hasAttribute("data-pagefind-ignore");
    return node.proseChars() < 2 * MAX_WIDGET_PROSE
        && (node.hasBlocks() || node.tag().contains("-"))
        && !node.hasDescendant(inner -> inner.is("table") || inner.role() != NodeRole.PLAIN)
        && (hints.contains(ClassHint.NOT_CONTENT)
            || (ignored && (node.linkDensity() > 0.5 || Visibility.isHidden(node))));
  }

  private boolean isMenuBeforeText(PageNode node, Set<ClassHint> hints) {
    boolean named =
        node.is("nav")
            || hints.contains(ClassHint.NAVIGATION)
            || hints.contains(ClassHint.BAR)
            || hints.contains(ClassHint.SWITCHER);
    return named
        && !passedProse
        && node.linkDensity() > 0.5
        && !hints.contains(ClassHint.CONTENTS)
        && (node.proseChars() * 2 < pageProse || main.chars() - node.chars() > MIN_TEXT_CHARS);
  }

  /**
   * Detects sentences or reference rows within the text whose class shares a word with a widget.
   */
  private boolean isOnlyNamedLikeNoise(PageNode node, Set<ClassHint> hints, Zone zone) {
    boolean markedAsNoise =
        node.is("nav")
            || node.is("footer")
            || node.is("header")
            || node.hasAttribute("role")
            || isDisowned(node, hints)
            || node.attribute("class").contains("footer")
            || node.attribute("id").contains("footer");
    if (zone == Zone.OUTSIDE
        || !passedHeading
        || markedAsNoise
        || node.linkDensity() > 0.3
        || node.hasDescendant(inner -> FORM_TAGS.contains(inner.tag()))) {
      return false;
    }
    String text = node.text();
    boolean reference =
        REFERENCE_TAGS.contains(node.tag())
            || node.hasDescendant(
                inner ->
                    inner.isInlineCode()
                        || inner.is("table")
                        || (inner.is("li") && inner.proseChars() >= MIN_ITEM_CHARS));
    return (reference || SENTENCE.matcher(text).matches()) && !WIDGET_WORDING.matcher(text).find();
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
        && contents.linkCount() > 0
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
