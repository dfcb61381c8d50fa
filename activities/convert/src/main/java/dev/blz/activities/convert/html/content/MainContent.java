package dev.blz.activities.convert.html.content;

import dev.blz.activities.convert.html.tree.CssQuery;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a page that are its documentation, cleaned and ready to be written.
 *
 * @param roots in document order, none inside another
 */
public record MainContent(List<PageNode> roots, List<String> warnings) {
  /** Marks up the tree in place. A selector that matches overrides the search for the content. */
  public static MainContent of(PageTree tree, @Nullable String selector) {
    List<GeneratorProfile> generators =
        GeneratorProfiles.ALL.stream().filter(row -> row.made(tree)).toList();
    List<PageNode> selected = selector == null ? List.of() : tree.select(CssQuery.parse(selector));
    generators.forEach(generator -> generator.assignRoles(tree));
    if (!selected.isEmpty()) {
      selected.forEach(root -> new ContentCleaner(tree).clean(root));
      return new MainContent(selected, List.of());
    }
    return new MainContent(
        find(tree, generators),
        selector == null
            ? List.of()
            : List.of("The selector " + selector + " matches nothing, so it was not used."));
  }

  private static List<PageNode> find(PageTree tree, List<GeneratorProfile> generators) {
    for (GeneratorProfile generator : generators) {
      List<PageNode> roots = outermost(generator.findContent(tree));
      if (!roots.isEmpty()) {
        for (PageNode root : roots) {
          new ContentCleaner(tree).clean(root);
          BoilerplateRemover.clearKnownContent(root);
          EdgeTrimmer.trimKnownContent(root);
        }
        return withTitle(tree, roots);
      }
    }
    new ContentCleaner(tree).clean(tree.body());
    return withTitle(tree, List.of(ContentFinder.find(tree)));
  }

  private static List<PageNode> outermost(List<PageNode> boxes) {
    List<PageNode> outer = new ArrayList<>();
    for (PageNode box : boxes) {
      if (outer.isEmpty() || !outer.get(outer.size() - 1).contains(box)) {
        outer.add(box);
      }
    }
    return outer;
  }

  /** Many layouts put the page's heading just above the element that holds its text. */
  private static List<PageNode> withTitle(PageTree tree, List<PageNode> roots) {
    PageNode first = roots.get(0);
    PageNode title = null;
    for (PageNode heading : tree.tagged("h1")) {
      if (NodeSearch.within(heading, PageNode::isDropped)) {
        continue;
      }
      if (first.contains(heading)) {
        return roots;
      }
      if (heading.precedes(first)
          && !heading.contains(first)
          && heading.prose() > 0
          && !NodeSearch.within(
              heading, box -> !box.contains(first) && BoilerplateRemover.isLandmark(box))) {
        title = heading;
      }
    }
    if (title == null) {
      return roots;
    }
    new ContentCleaner(tree).clean(title);
    return Stream.concat(Stream.of(title), roots.stream()).toList();
  }

  public boolean contains(PageNode box) {
    return roots.stream().anyMatch(root -> root.contains(box));
  }

  public int chars() {
    return roots.stream().mapToInt(PageNode::chars).sum();
  }

  /** The first heading that has text. */
  public Optional<PageNode> firstHeading() {
    Predicate<PageNode> heading = box -> box.headingLevel() > 0 && box.chars() > 0;
    return roots.stream()
        .flatMap(
            root ->
                (heading.test(root) ? Optional.of(root) : NodeSearch.first(root, heading)).stream())
        .findFirst();
  }
}
