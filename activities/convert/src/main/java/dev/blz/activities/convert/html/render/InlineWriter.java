package dev.blz.activities.convert.html.render;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.library.page.PageKey;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Writes the elements that flow within a line: emphasis, code, links, images and formulas. */
record InlineWriter(InlineText text, LinkResolver resolver) {
  private static final String BOLD = "**";

  /** Writes the node, and calls {@code children} to write what is inside it. */
  void write(PageNode node, Consumer<PageNode> children) {
    boolean spaced = needsSpaces(node);
    if (spaced) {
      text.space();
    }
    if (node.isInlineCode()) {
      code(node, children);
    } else {
      writeByTag(node, children);
    }
    if (spaced) {
      text.space();
    }
  }

  /** CSS puts gaps around badges and flex items, so the text needs spaces there. */
  private static boolean needsSpaces(PageNode node) {
    PageNode parent = node.parent();
    return node.hasHint(ClassHint.BADGE)
        || node.is("label")
        || node.is("button")
        || (parent != null && (parent.hasClass("flex") || parent.hasClass("inline-flex")));
  }

  private void writeByTag(PageNode node, Consumer<PageNode> children) {
    switch (node.tag()) {
      case "a" -> link(node, children);
      case "b", "strong" -> emphasis(BOLD, node, children);
      case "i", "em", "cite", "dfn", "var" -> emphasis("*", node, children);
      case "del", "s", "strike" -> emphasis("~~", node, children);
      case "img" -> image(node);
      case "input" -> checkbox(node);
      case "iframe" -> frame(node);
      case "q" -> {
        text.text("“");
        children.accept(node);
        text.text("”");
      }
      default -> children.accept(node);
    }
  }

  void bold(PageNode node, Consumer<PageNode> children) {
    span(BOLD, BOLD, node, children);
  }

  private void emphasis(String mark, PageNode node, Consumer<PageNode> children) {
    if (node.hasBlocks()) {
      children.accept(node);
    } else {
      span(mark, mark, node, children);
    }
  }

  private void span(String open, String close, PageNode node, Consumer<PageNode> children) {
    if (text.isInside(open)) {
      children.accept(node);
    } else {
      text.open(open, close);
      children.accept(node);
      text.close();
    }
  }

  private void link(PageNode link, Consumer<PageNode> children) {
    String href = link.attribute("href");
    String url =
        href.startsWith("mailto:")
            ? href
            : href.isEmpty() || href.equals("#") ? "" : resolver.absolute(href);
    if (url.isEmpty() || isSelfLink(link, url)) {
      children.accept(link);
    } else if (link.chars() == url.length() && link.text().equals(url)) {
      text.text(url);
    } else {
      span("[", "](" + destination(url) + ")", link, children);
    }
  }

  /** Detects a heading's link to itself, or to the page that it is the title of. */
  private boolean isSelfLink(PageNode link, String url) {
    if (!link.hasHeading() && !link.isWithin(PageNode::isHeading)) {
      return false;
    }
    String anchor = PageKey.fragment(url);
    Predicate<PageNode> isTarget = node -> !anchor.isEmpty() && node.attribute("id").equals(anchor);
    return link.attribute("href").startsWith("#")
        || PageKey.of(url).equals(PageKey.of(resolver.page()))
        || link.isWithin(node -> node.isHeading() && isTarget.test(node));
  }

  void code(PageNode code, Consumer<PageNode> children) {
    if (code.hasCode()) {
      children.accept(code);
      return;
    }
    if (code.hasDescendant(inner -> inner.is("del") || inner.is("s"))) {
      codeWithRemovals(code);
      return;
    }
    Optional<PageNode> link =
        code.linkCount() == 1 && code.proseChars() == 0
            ? code.findFirst(node -> node.is("a") && node.chars() > 0)
            : Optional.empty();
    if (link.isPresent()) {
      link(link.get(), unused -> verbatim(code));
    } else {
      verbatim(code);
    }
  }

  private void codeWithRemovals(PageNode code) {
    for (PageNode part : code.children()) {
      if (part.is("del") || part.is("s")) {
        span("~~", "~~", part, this::verbatim);
      } else if (part.isText()) {
        verbatim(part);
      } else if (!part.isDropped()) {
        codeWithRemovals(part);
      }
    }
  }

  /** Writes all of the node's text as one code span. */
  void verbatim(PageNode node) {
    if (hasEdgeSpace(node, true)) {
      text.space();
    }
    String code = node.text();
    // A signature that wraps over several lines has spaces inside its parentheses.
    text.code(
        node.role() == NodeRole.SIGNATURE ? code.replace("( ", "(").replace(" )", ")") : code);
    if (hasEdgeSpace(node, false)) {
      text.space();
    }
  }

  /** Whether the node starts with a space, or ends with one if {@code start} is false. */
  private static boolean hasEdgeSpace(PageNode node, boolean start) {
    if (node.isText()) {
      String data = node.data();
      return !data.isEmpty() && HtmlWhitespace.isSpace(data.charAt(start ? 0 : data.length() - 1));
    }
    List<PageNode> children = node.children();
    return !children.isEmpty()
        && hasEdgeSpace(children.get(start ? 0 : children.size() - 1), start);
  }

  /**
   * An image without alt text is left out, and so is a plus or minus that folds the text beside it.
   */
  private void image(PageNode image) {
    String alt = HtmlWhitespace.collapse(image.attribute("alt"));
    if (alt.matches("[-+]") && requireNonNull(image.parent()).chars() > 0) {
      return;
    }
    String source = image.attribute(image.hasAttribute("data-src") ? "data-src" : "src");
    String url = alt.isEmpty() || source.isEmpty() ? "" : resolver.absolute(source);
    if (url.isEmpty() || image.attribute("class").contains("emoji")) {
      text.text(alt);
    } else {
      text.raw("![" + alt.replaceAll("[\\[\\]\\\\`]", "\\\\$0") + "](" + destination(url) + ")");
    }
  }

  private void checkbox(PageNode input) {
    if (input.attribute("type").equals("checkbox") && input.isWithin("li")) {
      text.raw(input.hasAttribute("checked") ? "[x]" : "[ ]");
      text.space();
    }
  }

  private void frame(PageNode frame) {
    String url = frame.attribute("src").isEmpty() ? "" : resolver.absolute(frame.attribute("src"));
    if (!url.isEmpty()) {
      span("[", "](" + destination(url) + ")", frame, node -> text.text(node.attribute("title")));
    }
  }

  /** Markdown renderers refuse {@code file:} links, so a file is named by its absolute path. */
  private static String destination(String absolute) {
    String url =
        absolute.startsWith("file:///") ? absolute.substring("file://".length()) : absolute;
    StringBuilder out = new StringBuilder(url.length());
    for (int i = 0; i < url.length(); i++) {
      char c = url.charAt(i);
      if (c <= ' ' || "()<>|\\`".indexOf(c) >= 0) {
        out.append('%').append(HexFormat.of().withUpperCase().toHexDigits((byte) c));
      } else {
        out.append(c);
      }
    }
    return out.toString();
  }
}
