package dev.blz.activities.html.content;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.Hint;
import dev.blz.activities.html.tree.PageTree;
import dev.blz.activities.html.tree.Role;
import dev.blz.activities.html.tree.Search;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Finds the main content of a page from no known generator, by landmarks and link density. */
final class ContentFinder {
  /** A landmark with less of the page's prose is misplaced, or holds only a teaser. */
  private static final double LANDMARK_SHARE = 0.3;

  /** What lies beside a box that has this much of its parent's prose is taken for trimmings. */
  private static final double BULK_SHARE = 0.9;

  private ContentFinder() {}

  static Box find(PageTree tree) {
    Box body = tree.body();
    Optional<Box> main = largest(body, Furniture::isMain);
    Furniture.clear(body, main.orElse(body));
    Box root =
        main.filter(box -> !Search.within(box, Box::isDropped))
            .filter(box -> box.prose() >= LANDMARK_SHARE * body.prose() || hasTitle(box))
            .orElse(body);
    Box content = narrow(root);
    Edges.trim(content);
    return content;
  }

  private static Optional<Box> largest(Box root, Predicate<Box> kind) {
    return Search.outermost(root, kind).stream().max(Comparator.comparingInt(Box::prose));
  }

  /** Goes down to the deepest box that calls itself the content and leaves nothing real out. */
  private static Box narrow(Box root) {
    Box best = root;
    for (Box box = bulkOf(root); box != null; box = bulkOf(box)) {
      if (box.prose() < BULK_SHARE * root.prose() || leavesOutContent(box)) {
        break;
      }
      if (box.is("article") || Furniture.isMain(box) || box.hints().contains(Hint.CONTENT)) {
        best = box;
      }
    }
    return best;
  }

  private static @Nullable Box bulkOf(Box box) {
    return box.elements().stream()
        .filter(child -> child.hasBlocks() && child.role() == Role.PLAIN && child.prose() > 0)
        .max(Comparator.comparingInt(Box::prose))
        .orElse(null);
  }

  private static boolean leavesOutContent(Box box) {
    boolean titled = hasTitle(box);
    for (Box sibling : requireNonNull(box.parent()).children()) {
      if (sibling.equals(box) || sibling.isDropped() || sibling.chars() == 0) {
        continue;
      }
      boolean introduces = sibling.precedes(box) && !titled && sibling.prose() > 0;
      boolean continues =
          sibling.tag().equals(box.tag()) && sibling.classes().equals(box.classes());
      if (sibling.hasCode() || introduces || continues || sibling.headingLevel() > 0) {
        return true;
      }
    }
    return false;
  }

  static boolean hasTitle(Box box) {
    return box.hasHeading() && (box.is("h1") || Search.first(box, in -> in.is("h1")).isPresent());
  }
}
