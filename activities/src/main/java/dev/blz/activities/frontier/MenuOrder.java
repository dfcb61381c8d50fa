package dev.blz.activities.frontier;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The order of a site's navigation, pieced together from menus that each show only a part of it.
 */
final class MenuOrder {
  private final Map<Candidate, Node> nodes = new HashMap<>();
  private final Node first = new Node(null);
  private Node end = first;

  private static final class Node {
    final @Nullable Candidate candidate;
    @Nullable Node next;

    Node(@Nullable Candidate candidate) {
      this.candidate = candidate;
    }
  }

  /**
   * A menu that shows the page itself is the site's, and puts each new entry after the one above
   * it. Any other is the page's own table of contents, whose new entries follow the page.
   */
  void add(Candidate page, List<Candidate> menu) {
    boolean siteWide = menu.contains(page);
    Node last = siteWide ? start(menu) : nodes.get(page);
    if (last == null) {
      last = start(menu);
    }
    for (Candidate entry : menu) {
      Node placed = nodes.get(entry);
      if (placed == null) {
        last = insert(last, entry);
      } else if (siteWide || !nodes.containsKey(page)) {
        last = placed;
      }
    }
  }

  /** Gives a redirect's target the place of the link that led to it. */
  void follow(Candidate from, Candidate target) {
    Node placed = nodes.get(from);
    if (placed != null && !nodes.containsKey(target)) {
      insert(placed, target);
    }
  }

  /** Where a menu's first new entries go: by its first known entry, or else at the end. */
  private Node start(List<Candidate> menu) {
    return menu.stream().map(nodes::get).filter(Objects::nonNull).findFirst().orElse(end);
  }

  private Node insert(Node after, Candidate candidate) {
    Node node = new Node(candidate);
    node.next = after.next;
    after.next = node;
    nodes.put(candidate, node);
    end = node.next == null ? node : end;
    return node;
  }

  List<Candidate> inOrder() {
    List<Candidate> order = new ArrayList<>();
    for (Node node = first.next; node != null; node = node.next) {
      order.add(requireNonNull(node.candidate));
    }
    return order;
  }
}
