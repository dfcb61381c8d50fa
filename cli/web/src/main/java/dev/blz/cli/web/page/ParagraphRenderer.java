package dev.blz.cli.web.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlWriter;

/**
 * Renders each paragraph as an element, even in a tight list, so that it can be cited. Each line of
 * a wrapped paragraph gets a span, so that exactly the cited lines can be marked.
 */
record ParagraphRenderer(HtmlNodeRendererContext context, SourceLines lines)
    implements NodeRenderer {
  @Override
  public Set<Class<? extends Node>> getNodeTypes() {
    return Set.of(Paragraph.class);
  }

  @Override
  public void render(Node paragraph) {
    HtmlWriter html = context.getWriter();
    Map<String, String> attributes = new TreeMap<>(lines.attributes(paragraph, paragraph));
    if (lines.isDefinition(paragraph)) {
      attributes.put("class", "term");
    }
    html.tag("p", attributes);
    boolean wrapped = paragraph.getSourceSpans().size() > 1;
    List<Node> line = new ArrayList<>();
    for (Node child = paragraph.getFirstChild(); child != null; child = child.getNext()) {
      if (child instanceof SoftLineBreak || child instanceof HardLineBreak) {
        renderLine(line, wrapped);
        line.clear();
        context.render(child);
      } else {
        line.add(child);
      }
    }
    renderLine(line, wrapped);
    html.tag("/p");
    html.line();
  }

  private void renderLine(List<Node> line, boolean inSpan) {
    if (inSpan && !line.isEmpty()) {
      context.getWriter().tag("span", lines.attributes(line.get(0), line.get(line.size() - 1)));
      line.forEach(context::render);
      context.getWriter().tag("/span");
    } else {
      line.forEach(context::render);
    }
  }
}
