package dev.blz.activities.convert.html.maincontent;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.Visibility;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Drops what counts as boilerplate only above the title or at the end of the content. */
final class EdgeTrimmer {
  private static final int MAX_FOOTER_CHARS = 160;
  private static final int MAX_SECTION_NAME_CHARS = 30;
  private static final int MAX_TAGS_LABEL_CHARS = 20;
  private static final int MIN_MENU_LINKS = 3;
  private static final Pattern SECTION_NAME =
      Pattern.compile(
          "(?i)(?!.*(deprecated|beta|experimental|legacy|preview|only))[\\p{L} &/›>»-]+");
  private static final Pattern FOOTER_LINE =
      Pattern.compile(
          "(?i)(this page was )?last (updated|modified|edited|reviewed)(:| on| by)? .*\\d.*"
              + "|(was|is) this( page| article)? (helpful|useful)\\?.{0,20}|(article |post )?tags:");

  /** As the last line, this is the heading of a widget that was dropped or that a script fills. */
  private static final Pattern WIDGET_TITLE =
      Pattern.compile(
          "(?i)feedback|comments|share( this( \\w+)?)?|related (articles|posts|guides)");

  private static final Pattern TAGS = Pattern.compile("(?i)(article |post )?tags:.*");

  private static final Pattern COPYRIGHT =
      Pattern.compile("(?i)(©|copyright (©|\\(c\\)|\\d)|.{0,60}© ?\\d{4}).*");

  private EdgeTrimmer() {}

  /** Trims an element that is known to be the content, which may end with a theme's footer line. */
  static void trimKnownContent(PageNode root) {
    trim(root, false, node -> node.chars() < root.chars() && isFooterLine(node));
  }

  static void trim(PageNode root) {
    Predicate<PageNode> partial = node -> node.chars() < root.chars();
    Predicate<PageNode> copyright =
        node -> node.chars() * 10 < root.chars() && matches(node, COPYRIGHT);
    trim(
        root,
        false,
        partial.and(copyright.or(EdgeTrimmer::isFooterLine).or(EdgeTrimmer::titlesDroppedMenu)));
    trim(root, true, partial.and(PaginationLinks::isPreviousOrNext));
    root.findFirst(node -> node.is("h1") && node.chars() > 0).ifPresent(h1 -> trimAbove(h1, root));
  }

  private static boolean isFooterLine(PageNode node) {
    return PaginationLinks.isPreviousOrNext(node)
        || matches(node, FOOTER_LINE)
        || (node.linkCount() > 0
            && node.proseChars() <= MAX_TAGS_LABEL_CHARS
            && matches(node, TAGS))
        || (node.isHeading() && matches(node, WIDGET_TITLE));
  }

  /** Detects a last heading with nothing left below it, because all that it had was a menu. */
  private static boolean titlesDroppedMenu(PageNode node) {
    return node.isHeading()
        && !node.is("h1")
        && requireNonNull(node.parent()).children().stream()
            .dropWhile(sibling -> !sibling.equals(node))
            .skip(1)
            .anyMatch(sibling -> linksEverIn(sibling) >= MIN_MENU_LINKS);
  }

  /** Counts the dropped links too. */
  private static int linksEverIn(PageNode node) {
    return node.is("a") ? 1 : node.children().stream().mapToInt(EdgeTrimmer::linksEverIn).sum();
  }

  private static boolean matches(PageNode node, Pattern pattern) {
    return node.chars() <= MAX_FOOTER_CHARS
        && !node.hasCode()
        && pattern.matcher(node.text()).matches();
  }

  /** Drops unwanted nodes from one end, and returns whether it reached text that stays. */
  private static boolean trim(PageNode parent, boolean fromStart, Predicate<PageNode> unwanted) {
    List<PageNode> children = parent.children();
    boolean inSentence = children.stream().anyMatch(node -> node.isText() && node.chars() > 1);
    for (int i = 0; i < children.size(); i++) {
      PageNode node = children.get(fromStart ? i : children.size() - 1 - i);
      if (node.chars() == 0 || node.isDropped()) {
        continue;
      }
      if (node.isText() || (inSentence && !node.isBlock())) {
        return true;
      }
      if (unwanted.test(node)) {
        node.drop();
      } else if (!isWrapper(node) || trim(node, fromStart, unwanted)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isWrapper(PageNode node) {
    return node.hasBlocks()
        && node.role() == NodeRole.PLAIN
        && !node.isHeading()
        && !Set.of("p", "ul", "ol", "dl", "table").contains(node.tag());
  }

  /** Above the title, links are breadcrumbs or menus, and hidden text is an inactive notice. */
  private static void trimAbove(PageNode title, PageNode root) {
    List<PageNode> above = new ArrayList<>();
    for (PageNode node = title; !node.equals(root); node = requireNonNull(node.parent())) {
      requireNonNull(node.parent()).elements().stream()
          .filter(sibling -> sibling.precedes(title) && !sibling.contains(title))
          .forEach(above::add);
    }
    if (above.stream().mapToInt(PageNode::proseChars).sum() * 5 > root.proseChars()) {
      return;
    }
    for (PageNode node : above) {
      if (!node.hasCode()
          && (node.linkDensity() > 0.7 || Visibility.isHidden(node) || isSectionName(node))) {
        node.drop();
      }
    }
  }

  /** Many themes show the name of the page's section above its title. A badge says more. */
  private static boolean isSectionName(PageNode node) {
    return node.chars() <= MAX_SECTION_NAME_CHARS
        && !node.hasHeading()
        && node.role() == NodeRole.PLAIN
        && !node.hasHint(ClassHint.BADGE)
        && !node.hasDescendant(inner -> inner.hasHint(ClassHint.BADGE) || inner.isInlineCode())
        && SECTION_NAME.matcher(node.text()).matches();
  }
}
