package dev.blz.activities.discovery.frontier;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The order of a site's navigation, pieced together from menus that each show only a part of it. An
 * entry goes after the one above it, and stays there unless a far fuller menu says otherwise.
 */
final class MenuOrder {
  private final Map<Candidate, Node> nodes = new HashMap<>();
  private final Node first = new Node(null, 0);
  private Node end = first;

  private static final class Node {
    final @Nullable Candidate candidate;
    final int menuSize;
    @Nullable Node next;

    /** The last entry that a later menu put under this one, which further ones must follow. */
    @Nullable Node lastChild;

    Node(@Nullable Candidate candidate, int menuSize) {
      this.candidate = candidate;
      this.menuSize = menuSize;
    }
  }

  void add(Candidate page, List<Candidate> menu) {
    Node parent = nodes.getOrDefault(page, end);
    Candidate above = page;
    for (Candidate entry : menu) {
      Node placed = nodes.get(entry);
      if (placed != null && placed.menuSize * 2 >= menu.size()) {
        parent = placed;
      } else {
        // A section's sidebar comes after the site's top bar, but belongs to the section's page.
        boolean opensSection =
            entry.address.isBelow(page.address) && !above.address.isWithin(page.address);
        parent = opensSection ? nodes.getOrDefault(page, parent) : parent;
        putUnder(parent, entry, menu.size());
      }
      above = entry;
    }
  }

  /** Gives a redirect's target the place of the link that led to it. */
  void follow(Candidate from, Candidate target) {
    Node placed = nodes.get(from);
    if (placed != null && !nodes.containsKey(target)) {
      putUnder(placed, target, placed.menuSize);
    }
  }

  private void putUnder(Node parent, Candidate candidate, int menuSize) {
    Node before = parent;
    while (before.lastChild != null) {
      before = before.lastChild;
    }
    Node node = new Node(candidate, menuSize);
    node.next = before.next;
    before.next = node;
    parent.lastChild = node;
    nodes.put(candidate, node);
    end = node.next == null ? node : end;
  }

  List<Candidate> inOrder() {
    List<Candidate> order = new ArrayList<>();
    for (Node node = first.next; node != null; node = node.next) {
      if (nodes.get(node.candidate) == node) {
        order.add(requireNonNull(node.candidate));
      }
    }
    return order;
  }
}
