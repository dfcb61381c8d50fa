package dev.blz.activities.convert.html.markdown;

import dev.blz.activities.convert.html.tree.ClassHint;
import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Writes the elements that flow within a line: emphasis, code, links, images and formulas. */
final class InlineWriter {
  private static final String BOLD = "**";

  private final InlineText text;
  private final LinkResolver addresses;

  InlineWriter(InlineText text, LinkResolver addresses) {
    this.text = text;
    this.addresses = addresses;
  }

  /** Writes the box, and leaves its children to the caller's way of walking them. */
  void write(PageNode box, Consumer<PageNode> children) {
    boolean apart = standsApart(box);
    if (apart) {
      text.space();
    }
    writeByTag(box, children);
    if (apart) {
      text.space();
    }
  }

  /** Badges and the items of a flex box have gaps between them that the text lacks. */
  private static boolean standsApart(PageNode box) {
    PageNode parent = box.parent();
    return box.suggests(ClassHint.BADGE)
        || box.is("label")
        || box.is("button")
        || (parent != null && (parent.hasClass("flex") || parent.hasClass("inline-flex")));
  }

  private void writeByTag(PageNode box, Consumer<PageNode> children) {
    switch (box.tag()) {
      case "a" -> link(box, children);
      case "code", "tt", "kbd", "samp" -> code(box, children);
      case "b", "strong" -> emphasis(BOLD, box, children);
      case "i", "em", "cite", "dfn", "var" -> emphasis("*", box, children);
      case "del", "s", "strike" -> emphasis("~~", box, children);
      case "img" -> image(box);
      case "input" -> checkbox(box);
      case "iframe" -> frame(box);
      case "q" -> {
        text.text("“");
        children.accept(box);
        text.text("”");
      }
      case "sup" -> {
        text.text(box.links() == 0 && box.text().matches("[-−]?\\d+|[a-z]") ? "^" : "");
        children.accept(box);
      }

      default -> children.accept(box);
    }
  }

  void bold(PageNode box, Consumer<PageNode> children) {
    span(BOLD, BOLD, box, children);
  }

  private void emphasis(String mark, PageNode box, Consumer<PageNode> children) {
    if (box.hasBlocks()) {
      children.accept(box);
    } else {
      span(mark, mark, box, children);
    }
  }

  private void span(String open, String close, PageNode box, Consumer<PageNode> children) {
    if (text.isInside(open)) {
      children.accept(box);
    } else {
      text.open(open, close);
      children.accept(box);
      text.close();
    }
  }

  private void link(PageNode link, Consumer<PageNode> children) {
    String href = link.attribute("href");
    String url =
        href.startsWith("mailto:")
            ? href
            : href.isEmpty() || href.equals("#") ? "" : addresses.absolute(href);
    // A heading that links to itself is only offering its own address.
    boolean selfLink =
        href.startsWith("#") && NodeSearch.within(link, box -> box.headingLevel() > 0);
    if (url.isEmpty() || selfLink) {
      children.accept(link);
    } else if (link.chars() == url.length() && link.text().equals(url)) {
      text.text(url);
    } else {
      span("[", "](" + destination(url) + ")", link, children);
    }
  }

  private void code(PageNode code, Consumer<PageNode> children) {
    if (code.hasCode()) {
      children.accept(code);
      return;
    }
    Optional<PageNode> link =
        code.links() == 1 && code.prose() == 0
            ? NodeSearch.first(code, box -> box.is("a") && box.chars() > 0)
            : Optional.empty();
    if (link.isPresent()) {
      link(link.get(), unused -> verbatim(code));
    } else {
      verbatim(code);
    }
  }

  /** Writes all of the box's text as one code span. */
  void verbatim(PageNode box) {
    if (edge(box, true)) {
      text.space();
    }
    String code = box.text();
    // A signature that is folded over lines has breaks inside its brackets.
    text.code(box.role() == NodeRole.SIGNATURE ? code.replace("( ", "(").replace(" )", ")") : code);
    if (edge(box, false)) {
      text.space();
    }
  }

  /** Whether the box starts, or ends, with a space. */
  private static boolean edge(PageNode box, boolean start) {
    if (box.isText()) {
      String data = box.data();
      return !data.isEmpty() && HtmlWhitespace.isSpace(data.charAt(start ? 0 : data.length() - 1));
    }
    List<PageNode> children = box.children();
    return !children.isEmpty() && edge(children.get(start ? 0 : children.size() - 1), start);
  }

  /** An image without alt text says nothing to a reader of text. */
  private void image(PageNode image) {
    String alt = HtmlWhitespace.collapse(image.attribute("alt"));
    String source = image.attribute(image.hasAttribute("data-src") ? "data-src" : "src");
    String url = alt.isEmpty() || source.isEmpty() ? "" : addresses.absolute(source);
    if (url.isEmpty() || image.attribute("class").contains("emoji")) {
      text.text(alt);
    } else {
      text.raw("![" + alt.replaceAll("[\\[\\]\\\\`]", "\\\\$0") + "](" + destination(url) + ")");
    }
  }

  private void checkbox(PageNode input) {
    if (input.attribute("type").equals("checkbox")
        && NodeSearch.within(input, box -> box.is("li"))) {
      text.raw(input.hasAttribute("checked") ? "[x]" : "[ ]");
      text.space();
    }
  }

  private void frame(PageNode frame) {
    String url = frame.attribute("src").isEmpty() ? "" : addresses.absolute(frame.attribute("src"));
    if (!url.isEmpty()) {
      span("[", "](" + destination(url) + ")", frame, box -> text.text(box.attribute("title")));
    }
  }

  /** Markdown renderers refuse {@code file:} links, so a file is named by its absolute path. */
  private static String destination(String address) {
    String url = address.startsWith("file:///") ? address.substring("file://".length()) : address;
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
