package dev.blz.activities.convert.html.render;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.library.page.Anchor;
import dev.blz.library.text.PercentEncoding;
import java.util.Optional;
import java.util.function.Function;

/** Records element ids as anchors, and picks the one that a citation of a heading should use. */
record AnchorFinder(MarkdownLines lines) {
  /** Points the node's own ids at the next line. */
  void addIds(PageNode node) {
    lines.anchor(node.attribute("id"), Anchor.Kind.TARGET);
    if (node.is("a")) {
      lines.anchor(node.attribute("name"), Anchor.Kind.TARGET);
    }
  }

  /** Points the ids of the node and of all its descendants at the next line. */
  void addAllIds(PageNode node) {
    if (!node.isText()) {
      addIds(node);
      node.children().forEach(this::addAllIds);
    }
  }

  /**
   * Records the ids of a heading or term. The preferred one is its permalink, then its own id, then
   * the id of the section that it opens, then an id inside it or just before it.
   */
  void addTitleIds(PageNode title, Anchor.Kind kind) {
    Optional<String> before = lines.lastPendingId();
    addAllIds(title);
    idInside(title, AnchorFinder::permalinkTarget)
        .or(() -> ifPending(title.attribute("id")))
        .or(() -> sectionId(title))
        .or(() -> idInside(title, node -> node.attribute(node.hasAttribute("id") ? "id" : "name")))
        .or(() -> before)
        .ifPresent(id -> lines.anchor(id, kind));
  }

  private Optional<String> ifPending(String id) {
    return lines.isPending(id) ? Optional.of(id) : Optional.empty();
  }

  private Optional<String> sectionId(PageNode title) {
    for (PageNode ancestor = title.parent(); ancestor != null; ancestor = ancestor.parent()) {
      if (ancestor.hasAttribute("id")) {
        boolean opens = ancestor.is("section") || !ancestor.hints().contains(ClassHint.CONTENT);
        boolean hasNamedAnchor =
            title.children().stream().anyMatch(node -> node.is("a") && node.hasAttribute("name"));
        return opens && !hasNamedAnchor ? ifPending(ancestor.attribute("id")) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private Optional<String> idInside(PageNode node, Function<PageNode, String> idOf) {
    for (PageNode child : node.children()) {
      Optional<String> found = ifPending(idOf.apply(child)).or(() -> idInside(child, idOf));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static String permalinkTarget(PageNode link) {
    String href = link.attribute("href");
    return href.startsWith("#") ? PercentEncoding.decode(href.substring(1)) : "";
  }
}
