package dev.blz.activities.convert.html.content;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Trims what is furniture only where it stands: above the page's title, or after its last word. */
final class EdgeTrimmer {
  private static final int REMARK_CHARS = 160;
  private static final Pattern DATED =
      Pattern.compile(
          "(?i)(this page was )?last (updated|modified|edited|reviewed)(:| on| by)? .*\\d.*"
              + "|(was|is) this( page| article)? (helpful|useful)\\?.{0,20}");
  private static final Pattern COPYRIGHT = Pattern.compile("(?i)(©|copyright (©|\\(c\\)|\\d)).*");

  private EdgeTrimmer() {}

  /** Trims an element that holds only what the author wrote, and perhaps a theme's last line. */
  static void trimKnownContent(PageNode root) {
    trim(root, false, box -> box.chars() < root.chars() && isClosingRemark(box));
  }

  static void trim(PageNode root) {
    trim(
        root,
        false,
        box ->
            box.chars() < root.chars()
                && (isClosingRemark(box)
                    || (box.chars() * 10 < root.chars() && says(box, COPYRIGHT))));
    trim(root, true, box -> box.chars() < root.chars() && PaginationLinks.isStep(box));
    NodeSearch.first(root, box -> box.is("h1") && box.chars() > 0)
        .ifPresent(h1 -> trimAbove(h1, root));
  }

  private static boolean isClosingRemark(PageNode box) {
    return PaginationLinks.isStep(box) || says(box, DATED);
  }

  private static boolean says(PageNode box, Pattern remark) {
    return box.chars() <= REMARK_CHARS && !box.hasCode() && remark.matcher(box.text()).matches();
  }

  /** Works in from one end, and returns whether it met text that stays. */
  private static boolean trim(PageNode parent, boolean fromStart, Predicate<PageNode> unwanted) {
    List<PageNode> children = parent.children();
    boolean inSentence = children.stream().anyMatch(box -> box.isText() && box.chars() > 1);
    for (int i = 0; i < children.size(); i++) {
      PageNode box = children.get(fromStart ? i : children.size() - 1 - i);
      if (box.chars() == 0 || box.isDropped()) {
        continue;
      }
      if (box.isText() || (inSentence && !box.isBlock())) {
        return true;
      }
      if (unwanted.test(box)) {
        box.drop();
      } else if (!isWrapper(box) || trim(box, fromStart, unwanted)) {
        return true;
      }
    }
    return false;
  }

  private static boolean isWrapper(PageNode box) {
    return box.hasBlocks()
        && box.role() == NodeRole.PLAIN
        && box.headingLevel() == 0
        && !Set.of("p", "ul", "ol", "dl", "table").contains(box.tag());
  }

  /** Above the title, links are breadcrumbs or menus, and hidden text is a notice held ready. */
  private static void trimAbove(PageNode title, PageNode root) {
    List<PageNode> above = new ArrayList<>();
    for (PageNode box = title; !box.equals(root); box = requireNonNull(box.parent())) {
      requireNonNull(box.parent()).elements().stream()
          .filter(sibling -> sibling.precedes(title) && !sibling.contains(title))
          .forEach(above::add);
    }
    if (above.stream().mapToInt(PageNode::prose).sum() * 5 > root.prose()) {
      return;
    }
    for (PageNode box : above) {
      if (!box.hasCode() && (box.linkDensity() > 0.7 || ContentCleaner.isHidden(box))) {
        box.drop();
      }
    }
  }
}
