package dev.blz.activities.html.content;

import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.PageTree;
import dev.blz.activities.html.tree.Query;
import dev.blz.activities.html.tree.Search;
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
public record MainContent(List<Box> roots, List<String> warnings) {
  /** Marks up the tree in place. A selector that matches overrides the search for the content. */
  public static MainContent of(PageTree tree, @Nullable String selector) {
    List<Generator> generators = Generators.ALL.stream().filter(row -> row.made(tree)).toList();
    List<Box> selected = selector == null ? List.of() : tree.select(Query.parse(selector));
    generators.forEach(generator -> generator.assignRoles(tree));
    if (!selected.isEmpty()) {
      selected.forEach(root -> new Cleaner(tree).clean(root));
      return new MainContent(selected, List.of());
    }
    return new MainContent(
        find(tree, generators),
        selector == null
            ? List.of()
            : List.of("The selector " + selector + " matches nothing, so it was not used."));
  }

  private static List<Box> find(PageTree tree, List<Generator> generators) {
    for (Generator generator : generators) {
      List<Box> roots = outermost(generator.findContent(tree));
      if (!roots.isEmpty()) {
        for (Box root : roots) {
          new Cleaner(tree).clean(root);
          Furniture.clearKnownContent(root);
          Edges.trimKnownContent(root);
        }
        return withTitle(tree, roots);
      }
    }
    new Cleaner(tree).clean(tree.body());
    return withTitle(tree, List.of(ContentFinder.find(tree)));
  }

  private static List<Box> outermost(List<Box> boxes) {
    List<Box> outer = new ArrayList<>();
    for (Box box : boxes) {
      if (outer.isEmpty() || !outer.get(outer.size() - 1).contains(box)) {
        outer.add(box);
      }
    }
    return outer;
  }

  /** Many layouts put the page's heading just above the element that holds its text. */
  private static List<Box> withTitle(PageTree tree, List<Box> roots) {
    Box first = roots.get(0);
    Box title = null;
    for (Box heading : tree.tagged("h1")) {
      if (Search.within(heading, Box::isDropped)) {
        continue;
      }
      if (first.contains(heading)) {
        return roots;
      }
      if (heading.precedes(first)
          && !heading.contains(first)
          && heading.prose() > 0
          && !Search.within(heading, box -> !box.contains(first) && Furniture.isLandmark(box))) {
        title = heading;
      }
    }
    if (title == null) {
      return roots;
    }
    new Cleaner(tree).clean(title);
    return Stream.concat(Stream.of(title), roots.stream()).toList();
  }

  public boolean contains(Box box) {
    return roots.stream().anyMatch(root -> root.contains(box));
  }

  public int chars() {
    return roots.stream().mapToInt(Box::chars).sum();
  }

  /** The first heading that has text. */
  public Optional<Box> firstHeading() {
    Predicate<Box> heading = box -> box.headingLevel() > 0 && box.chars() > 0;
    return roots.stream()
        .flatMap(
            root -> (heading.test(root) ? Optional.of(root) : Search.first(root, heading)).stream())
        .findFirst();
  }
}
