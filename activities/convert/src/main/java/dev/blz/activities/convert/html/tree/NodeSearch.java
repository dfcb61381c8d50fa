package dev.blz.activities.convert.html.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Looks among the kept elements below a box, in document order. */
public final class NodeSearch {
  private NodeSearch() {}

  public static Optional<PageNode> first(PageNode root, Predicate<PageNode> wanted) {
    for (PageNode child : root.children()) {
      if (!child.isText() && !child.isDropped()) {
        Optional<PageNode> found = wanted.test(child) ? Optional.of(child) : first(child, wanted);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** The matches that are not inside another match. */
  public static List<PageNode> outermost(PageNode root, Predicate<PageNode> wanted) {
    List<PageNode> found = new ArrayList<>();
    collect(root, wanted, found);
    return found;
  }

  private static void collect(PageNode root, Predicate<PageNode> wanted, List<PageNode> found) {
    for (PageNode child : root.children()) {
      if (child.isText() || child.isDropped()) {
        continue;
      }
      if (wanted.test(child)) {
        found.add(child);
      } else {
        collect(child, wanted, found);
      }
    }
  }

  /** Whether the box or any ancestor matches. */
  public static boolean within(PageNode box, Predicate<PageNode> wanted) {
    for (PageNode up = box; up != null; up = up.parent()) {
      if (wanted.test(up)) {
        return true;
      }
    }
    return false;
  }
}
