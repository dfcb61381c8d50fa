package dev.blz.activities.convert.html.maincontent;

import dev.blz.activities.convert.html.generators.GeneratorProfile;
import dev.blz.activities.convert.html.generators.GeneratorProfiles;
import dev.blz.activities.convert.html.tree.CssQuery;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A page's main content, cleaned and ready to be rendered.
 *
 * @param roots in document order, none inside another
 */
public record MainContent(List<PageNode> roots, List<String> warnings) {
  /** Drops nodes and assigns roles in the tree. A selector that matches overrides the detection. */
  public static MainContent of(PageTree tree, @Nullable String selector, @Nullable String drop) {
    List<PageNode> matches = select(tree, selector);
    Set<PageNode> unwanted = Set.copyOf(select(tree, drop));
    List<PageNode> selected =
        matches.stream().filter(match -> !match.isWithin(unwanted::contains)).toList();
    List<GeneratorProfile> generators = applyKnownRules(tree, drop);
    if (!selected.isEmpty()) {
      selected.forEach(root -> ContentCleaner.clean(tree, root));
      return new MainContent(selected, List.of());
    }
    String found = matches.isEmpty() ? "nothing" : "only what is dropped";
    String warning = "The selector " + selector + " matches " + found + ", so it was not used.";
    return new MainContent(find(tree, generators), selector == null ? List.of() : List.of(warning));
  }

  private static List<PageNode> select(PageTree tree, @Nullable String css) {
    return css == null ? List.of() : tree.select(CssQuery.parse(css));
  }

  /** Applies what the user and the generators' profiles say, and returns the profiles that fit. */
  static List<GeneratorProfile> applyKnownRules(PageTree tree, @Nullable String drop) {
    select(tree, drop).forEach(PageNode::drop);
    List<GeneratorProfile> generators =
        GeneratorProfiles.ALL.stream().filter(profile -> profile.appliesTo(tree)).toList();
    generators.forEach(generator -> generator.assignRoles(tree));
    return generators;
  }

  private static List<PageNode> find(PageTree tree, List<GeneratorProfile> generators) {
    for (GeneratorProfile generator : generators) {
      List<PageNode> roots = outermost(generator.findContent(tree));
      if (!roots.isEmpty()) {
        for (PageNode root : roots) {
          ContentCleaner.clean(tree, root);
          BoilerplateRemover.cleanKnownContent(root);
          EdgeTrimmer.trimKnownContent(root);
        }
        return withTitle(tree, roots);
      }
    }
    ContentCleaner.clean(tree, tree.body());
    return withTitle(tree, List.of(ContentFinder.find(tree)));
  }

  private static List<PageNode> outermost(List<PageNode> nodes) {
    List<PageNode> outer = new ArrayList<>();
    for (PageNode node : nodes) {
      if (outer.isEmpty() || !outer.get(outer.size() - 1).contains(node)) {
        outer.add(node);
      }
    }
    return outer;
  }

  /** Many layouts put the page's heading just above the element that holds its text. */
  static List<PageNode> withTitle(PageTree tree, List<PageNode> roots) {
    PageNode first = roots.get(0);
    PageNode title = null;
    for (PageNode heading : tree.withTag("h1")) {
      if (heading.isWithin(PageNode::isDropped)) {
        continue;
      }
      if (first.contains(heading)) {
        return roots;
      }
      if (heading.precedes(first)
          && !heading.contains(first)
          && heading.proseChars() > 0
          && !heading.isWithin(
              node -> !node.contains(first) && BoilerplateRemover.isLandmark(node))) {
        title = heading;
      }
    }
    if (title == null) {
      return roots;
    }
    ContentCleaner.clean(tree, title);
    return Stream.concat(Stream.of(title), roots.stream()).toList();
  }

  public boolean contains(PageNode node) {
    return roots.stream().anyMatch(root -> root.contains(node));
  }

  public boolean hasCode() {
    return roots.stream().anyMatch(PageNode::hasCode);
  }

  public int chars() {
    return roots.stream().mapToInt(PageNode::chars).sum();
  }

  /** Returns the first heading that has text. */
  public Optional<PageNode> firstHeading() {
    Predicate<PageNode> heading = node -> node.isHeading() && node.chars() > 0;
    return roots.stream()
        .flatMap(root -> heading.test(root) ? Stream.of(root) : root.findFirst(heading).stream())
        .findFirst();
  }
}
