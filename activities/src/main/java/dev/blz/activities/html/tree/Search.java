package dev.blz.activities.html.tree;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Looks among the kept elements below a box, in document order. */
public final class Search {
  private Search() {}

  public static Optional<Box> first(Box root, Predicate<Box> wanted) {
    for (Box child : root.children()) {
      if (!child.isText() && !child.isDropped()) {
        Optional<Box> found = wanted.test(child) ? Optional.of(child) : first(child, wanted);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** The matches that are not inside another match. */
  public static List<Box> outermost(Box root, Predicate<Box> wanted) {
    List<Box> found = new ArrayList<>();
    collect(root, wanted, found);
    return found;
  }

  private static void collect(Box root, Predicate<Box> wanted, List<Box> found) {
    for (Box child : root.children()) {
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
  public static boolean within(Box box, Predicate<Box> wanted) {
    for (Box up = box; up != null; up = up.parent()) {
      if (wanted.test(up)) {
        return true;
      }
    }
    return false;
  }
}
