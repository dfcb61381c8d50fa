package dev.blz.activities.convert.html.maincontent;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the main content by landmarks and link density, when no generator profile finds it. */
final class ContentFinder {
  /** A main landmark with less of the page's prose is misplaced, or has only a teaser. */
  static final double MIN_LANDMARK_SHARE = 0.3;

  /** The search descends only into nodes that have this share of the root's prose. */
  private static final double MIN_CONTENT_SHARE = 0.9;

  private ContentFinder() {}

  static PageNode find(PageTree tree) {
    PageNode body = tree.body();
    Optional<PageNode> main =
        body.findOutermost(BoilerplateRemover::isMain).stream()
            .max(Comparator.comparingInt(PageNode::proseChars));
    BoilerplateRemover.clean(body, main.orElse(body));
    double minProse = MIN_LANDMARK_SHARE * body.proseChars();
    PageNode root =
        main.filter(node -> !node.isWithin(PageNode::isDropped))
            .filter(node -> node.proseChars() >= minProse || hasTitle(node))
            .orElse(body);
    PageNode content = narrow(root);
    EdgeTrimmer.trim(content);
    return content;
  }

  /** Descends to the deepest node that is marked as content and leaves no content out. */
  private static PageNode narrow(PageNode root) {
    PageNode best = root;
    for (PageNode node = largestChild(root); node != null; node = largestChild(node)) {
      if (node.proseChars() < MIN_CONTENT_SHARE * root.proseChars() || leavesOutContent(node)) {
        break;
      }
      if (node.is("article")
          || BoilerplateRemover.isMain(node)
          || node.hints().contains(ClassHint.CONTENT)) {
        best = node;
      }
    }
    return best;
  }

  private static @Nullable PageNode largestChild(PageNode node) {
    return node.elements().stream()
        .filter(
            child -> child.hasBlocks() && child.role() == NodeRole.PLAIN && child.proseChars() > 0)
        .max(Comparator.comparingInt(PageNode::proseChars))
        .orElse(null);
  }

  private static boolean leavesOutContent(PageNode node) {
    boolean titled = hasTitle(node);
    for (PageNode sibling : requireNonNull(node.parent()).children()) {
      if (sibling.equals(node) || sibling.isDropped() || sibling.chars() == 0) {
        continue;
      }
      boolean introduces = sibling.precedes(node) && !titled && sibling.proseChars() > 0;
      boolean continues =
          sibling.tag().equals(node.tag()) && sibling.classes().equals(node.classes());
      if (sibling.hasCode() || introduces || continues || sibling.isHeading()) {
        return true;
      }
    }
    return false;
  }

  static boolean hasTitle(PageNode node) {
    return node.hasHeading() && (node.is("h1") || node.hasDescendant(inner -> inner.is("h1")));
  }
}
