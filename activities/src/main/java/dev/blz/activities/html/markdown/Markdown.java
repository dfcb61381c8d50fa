package dev.blz.activities.html.markdown;

import dev.blz.activities.html.tree.Addresses;
import dev.blz.activities.html.tree.Box;
import dev.blz.library.page.Anchor;
import java.util.List;

/** Written content, and where in it each fragment of the page's URL leads. */
public record Markdown(String text, List<Anchor> anchors) {
  public static Markdown of(List<Box> roots, Addresses addresses) {
    Lines lines = new Lines();
    BlockWriter writer = new BlockWriter(lines, addresses);
    roots.forEach(writer::writeRoot);
    return lines.finish();
  }
}
