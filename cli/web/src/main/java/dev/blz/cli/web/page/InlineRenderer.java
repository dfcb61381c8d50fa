package dev.blz.cli.web.page;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlWriter;

/** Renders what could reach outside the page. An image becomes a link, and a tag stays text. */
record InlineRenderer(HtmlNodeRendererContext context, Function<String, Optional<String>> links)
    implements NodeRenderer {
  /** Markdown has no other way to break a line in a table's cell. */
  private static final Pattern LINE_BREAK = Pattern.compile("(?i)<br ?/?>");

  @Override
  public Set<Class<? extends Node>> getNodeTypes() {
    return Set.of(Link.class, Image.class, HtmlInline.class);
  }

  @Override
  public void render(Node node) {
    if (node instanceof Link link) {
      renderLink(link, links.apply(link.getDestination()));
    } else if (node instanceof Image image) {
      context.getWriter().tag("span", Map.of("class", "image"));
      renderLink(image, isInLink(image) ? Optional.empty() : links.apply(image.getDestination()));
      context.getWriter().tag("/span");
    } else if (node instanceof HtmlInline tag) {
      renderTag(tag.getLiteral());
    }
  }

  private static boolean isInLink(Node node) {
    return Stream.iterate(node, Objects::nonNull, Node::getParent).anyMatch(Link.class::isInstance);
  }

  private void renderLink(Node link, Optional<String> target) {
    HtmlWriter html = context.getWriter();
    target.ifPresent(href -> html.tag("a", attributes(href)));
    for (Node child = link.getFirstChild(); child != null; child = child.getNext()) {
      context.render(child);
    }
    if (link instanceof Image && link.getFirstChild() == null) {
      html.text("untitled");
    }
    target.ifPresent(href -> html.tag("/a"));
  }

  private static Map<String, String> attributes(String href) {
    return href.startsWith("#")
        ? Map.of("href", href)
        : new TreeMap<>(Map.of("href", href, "target", "_blank", "rel", "noopener noreferrer"));
  }

  private void renderTag(String tag) {
    HtmlWriter html = context.getWriter();
    if (LINE_BREAK.matcher(tag).matches()) {
      html.tag("br", Map.of(), true);
    } else {
      html.tag("span", Map.of("class", "markup"));
      html.text(tag);
      html.tag("/span");
    }
  }
}
