package dev.blz.activities.convert.html.markdown;

import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.library.page.Anchor;
import java.util.List;

/** Written content, and where in it each fragment of the page's URL leads. */
public record RenderedMarkdown(String text, List<Anchor> anchors) {
  public static RenderedMarkdown of(List<PageNode> roots, LinkResolver addresses) {
    MarkdownLines lines = new MarkdownLines();
    BlockWriter writer = new BlockWriter(lines, addresses);
    roots.forEach(writer::writeRoot);
    return lines.finish();
  }
}
