package dev.blz.activities.html.content;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.Role;
import dev.blz.activities.html.tree.Search;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Trims what is furniture only where it stands: above the page's title, or after its last word. */
final class Edges {
  private static final int REMARK_CHARS = 160;
  private static final Pattern DATED =
      Pattern.compile(
          "(?i)(this page was )?last (updated|modified|edited|reviewed)(:| on| by)? .*\\d.*"
              + "|(was|is) this( page| article)? (helpful|useful)\\?.{0,20}");
  private static final Pattern COPYRIGHT = Pattern.compile("(?i)(©|copyright (©|\\(c\\)|\\d)).*");

  private Edges() {}

  /** Trims an element that holds only what the author wrote, and perhaps a theme's last line. */
  static void trimKnownContent(Box root) {
    trim(root, false, box -> box.chars() < root.chars() && isClosingRemark(box));
  }

  static void trim(Box root) {
    trim(
        root,
        false,
        box ->
            box.chars() < root.chars()
                && (isClosingRemark(box)
                    || (box.chars() * 10 < root.chars() && says(box, COPYRIGHT))));
    trim(root, true, box -> box.chars() < root.chars() && Paging.isStep(box));
    Search.first(root, box -> box.is("h1") && box.chars() > 0).ifPresent(h1 -> trimAbove(h1, root));
  }

  private static boolean isClosingRemark(Box box) {
    return Paging.isStep(box) || says(box, DATED);
  }

  private static boolean says(Box box, Pattern remark) {
    return box.chars() <= REMARK_CHARS && !box.hasCode() && remark.matcher(box.text()).matches();
  }

  /** Works in from one end, and returns whether it met text that stays. */
  private static boolean trim(Box parent, boolean fromStart, Predicate<Box> unwanted) {
    List<Box> children = parent.children();
    boolean inSentence = children.stream().anyMatch(box -> box.isText() && box.chars() > 1);
    for (int i = 0; i < children.size(); i++) {
      Box box = children.get(fromStart ? i : children.size() - 1 - i);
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

  private static boolean isWrapper(Box box) {
    return box.hasBlocks()
        && box.role() == Role.PLAIN
        && box.headingLevel() == 0
        && !Set.of("p", "ul", "ol", "dl", "table").contains(box.tag());
  }

  /** Above the title, links are breadcrumbs or menus, and hidden text is a notice held ready. */
  private static void trimAbove(Box title, Box root) {
    List<Box> above = new ArrayList<>();
    for (Box box = title; !box.equals(root); box = requireNonNull(box.parent())) {
      requireNonNull(box.parent()).elements().stream()
          .filter(sibling -> sibling.precedes(title) && !sibling.contains(title))
          .forEach(above::add);
    }
    if (above.stream().mapToInt(Box::prose).sum() * 5 > root.prose()) {
      return;
    }
    for (Box box : above) {
      if (!box.hasCode() && (box.linkDensity() > 0.7 || Cleaner.isHidden(box))) {
        box.drop();
      }
    }
  }
}
