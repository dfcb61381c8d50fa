package dev.blz.activities.convert.html.content;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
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

  static PageNode find(PageTree tree) {
    PageNode body = tree.body();
    Optional<PageNode> main = largest(body, BoilerplateRemover::isMain);
    BoilerplateRemover.clear(body, main.orElse(body));
    PageNode root =
        main.filter(box -> !NodeSearch.within(box, PageNode::isDropped))
            .filter(box -> box.prose() >= LANDMARK_SHARE * body.prose() || hasTitle(box))
            .orElse(body);
    PageNode content = narrow(root);
    EdgeTrimmer.trim(content);
    return content;
  }

  private static Optional<PageNode> largest(PageNode root, Predicate<PageNode> kind) {
    return NodeSearch.outermost(root, kind).stream().max(Comparator.comparingInt(PageNode::prose));
  }

  /** Goes down to the deepest box that calls itself the content and leaves nothing real out. */
  private static PageNode narrow(PageNode root) {
    PageNode best = root;
    for (PageNode box = bulkOf(root); box != null; box = bulkOf(box)) {
      if (box.prose() < BULK_SHARE * root.prose() || leavesOutContent(box)) {
        break;
      }
      if (box.is("article")
          || BoilerplateRemover.isMain(box)
          || box.hints().contains(ClassHint.CONTENT)) {
        best = box;
      }
    }
    return best;
  }

  private static @Nullable PageNode bulkOf(PageNode box) {
    return box.elements().stream()
        .filter(child -> child.hasBlocks() && child.role() == NodeRole.PLAIN && child.prose() > 0)
        .max(Comparator.comparingInt(PageNode::prose))
        .orElse(null);
  }

  private static boolean leavesOutContent(PageNode box) {
    boolean titled = hasTitle(box);
    for (PageNode sibling : requireNonNull(box.parent()).children()) {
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

  static boolean hasTitle(PageNode box) {
    return box.hasHeading()
        && (box.is("h1") || NodeSearch.first(box, in -> in.is("h1")).isPresent());
  }
}
