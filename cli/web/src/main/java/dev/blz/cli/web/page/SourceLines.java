package dev.blz.cli.web.page;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.commonmark.ext.gfm.tables.TableRow;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Node;
import org.commonmark.node.SourceSpan;
import org.commonmark.renderer.html.AttributeProvider;

/**
 * Writes on each passage the lines that it came from, as {@code data-lines="120-124"}.
 *
 * @param definitions the lines that define an API's signature, an option or another term
 */
record SourceLines(int offset, Set<Integer> definitions) implements AttributeProvider {
  private static final String ATTRIBUTE = "data-lines";

  /** The lines from the start of one node to the end of another. Empty if they are not known. */
  Map<String, String> attributes(Node first, Node last) {
    List<SourceSpan> start = first.getSourceSpans();
    List<SourceSpan> end = last.getSourceSpans();
    return start.isEmpty() || end.isEmpty()
        ? Map.of()
        : Map.of(ATTRIBUTE, lineOf(start.get(0)) + "-" + lineOf(end.get(end.size() - 1)));
  }

  boolean isDefinition(Node paragraph) {
    return paragraph.getFirstChild() instanceof Code
        && paragraph.getSourceSpans().stream().map(this::lineOf).anyMatch(definitions::contains);
  }

  private int lineOf(SourceSpan span) {
    return span.getLineIndex() + 1 + offset;
  }

  @Override
  public void setAttributes(Node node, String tag, Map<String, String> attributes) {
    if (node instanceof Heading || node instanceof TableRow || tag.equals("pre")) {
      attributes.putAll(attributes(node, node));
    }
    if (tag.equals("pre")) {
      int fence = node instanceof FencedCodeBlock ? 1 : 0;
      attributes.put(
          "data-code-line", String.valueOf(lineOf(node.getSourceSpans().get(0)) + fence));
    }
  }
}
