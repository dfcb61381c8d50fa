package dev.blz.activities.convert.html.render;

import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.library.page.Anchor;
import java.util.List;

/** The Markdown of a page, and the line that each fragment of the page's URL points at. */
public record RenderedMarkdown(String text, List<Anchor> anchors) {
  public static RenderedMarkdown of(List<PageNode> roots, LinkResolver resolver) {
    MarkdownLines lines = new MarkdownLines();
    BlockWriter writer = new BlockWriter(lines, resolver);
    roots.forEach(writer::writeRoot);
    return lines.finish();
  }
}
