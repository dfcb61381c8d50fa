package dev.blz.activities.convert.html.markdown;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.library.page.Anchor;
import dev.blz.library.text.PercentEncoding;
import java.util.Optional;
import java.util.function.Function;

/** Finds the ids that name a place, and the one among them that a citation should use. */
final class AnchorFinder {
  private final MarkdownLines lines;

  AnchorFinder(MarkdownLines lines) {
    this.lines = lines;
  }

  /** Makes the box's own ids name the next line. */
  void note(PageNode box) {
    lines.anchor(box.attribute("id"), Anchor.Kind.TARGET);
    if (box.is("a")) {
      lines.anchor(box.attribute("name"), Anchor.Kind.TARGET);
    }
  }

  /** The same for a box that is written as a whole, and all inside it. */
  void noteAll(PageNode box) {
    if (!box.isText()) {
      note(box);
      box.children().forEach(this::noteAll);
    }
  }

  /**
   * Notes the ids of a heading or a term. The site's own permalink is the best name for it; then
   * its id; then that of the section that it opens; then one inside or just before it.
   */
  void noteTitle(PageNode title, Anchor.Kind kind) {
    Optional<String> before = lines.lastAwaited();
    noteAll(title);
    Optional<String> best =
        inside(title, AnchorFinder::permalinkTarget)
            .or(() -> awaited(title.attribute("id")))
            .or(() -> section(title))
            .or(() -> inside(title, box -> box.attribute(box.hasAttribute("id") ? "id" : "name")))
            .or(() -> before);
    best.ifPresent(id -> lines.anchor(id, kind));
  }

  private Optional<String> awaited(String id) {
    return lines.awaits(id) ? Optional.of(id) : Optional.empty();
  }

  private Optional<String> section(PageNode title) {
    for (PageNode up = title.parent(); up != null; up = up.parent()) {
      if (up.hasAttribute("id")) {
        boolean opens = up.is("section") || !up.hints().contains(ClassHint.CONTENT);
        return opens && !namesItself(title) ? awaited(up.attribute("id")) : Optional.empty();
      }
    }
    return Optional.empty();
  }

  private static boolean namesItself(PageNode title) {
    return title.children().stream().anyMatch(box -> box.is("a") && box.hasAttribute("name"));
  }

  private Optional<String> inside(PageNode box, Function<PageNode, String> idOf) {
    for (PageNode child : box.children()) {
      Optional<String> found = awaited(idOf.apply(child)).or(() -> inside(child, idOf));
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
