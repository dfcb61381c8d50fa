package dev.blz.activities.convert.html.render;

import dev.blz.activities.convert.html.maincontent.MathFormulas;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Writes a node and all the blocks in it on one line, as a heading or a table cell requires. */
final class SingleLineWriter {
  private final InlineText text = new InlineText();
  private final InlineWriter inline;
  private final String separator;
  private final Function<PageNode, Optional<String>> codeBlocks;
  private final List<String> parts = new ArrayList<>();

  /** {@code codeBlocks} may return a placeholder for a code block that it writes elsewhere. */
  SingleLineWriter(
      LinkResolver resolver, String separator, Function<PageNode, Optional<String>> codeBlocks) {
    this.inline = new InlineWriter(text, resolver);
    this.separator = separator;
    this.codeBlocks = codeBlocks;
  }

  static String of(PageNode node, LinkResolver resolver) {
    return new SingleLineWriter(resolver, " ", codeBlock -> Optional.empty()).write(node);
  }

  String write(PageNode node) {
    if (node.role() == NodeRole.SIGNATURE) {
      inline.verbatim(node);
    } else {
      children(node);
    }
    endPart();
    return String.join(separator, parts);
  }

  private void children(PageNode parent) {
    for (PageNode node : parent.children()) {
      if (node.isText()) {
        TexInText.write(node.data(), text);
      } else if (!node.isDropped()) {
        element(node);
      }
    }
  }

  private void element(PageNode node) {
    if (MathFormulas.isFormula(node)) {
      text.raw(MathFormulas.toMarkdown(node));
    } else if (node.isBlock() || node.is("br")) {
      endPart();
      block(node);
      endPart();
    } else {
      inline.write(node, this::children);
    }
  }

  private void block(PageNode node) {
    if (!node.label().isEmpty()) {
      text.text(node.label() + ": ");
    }
    if (node.role() == NodeRole.CODE) {
      codeBlocks.apply(node).ifPresentOrElse(text::text, () -> inline.verbatim(node));
    } else if (node.role() == NodeRole.SIGNATURE) {
      inline.verbatim(node);
    } else if (node.is("tr")) {
      innerRow(node);
    } else {
      if (node.is("li")) {
        text.text("• ");
      }
      children(node);
    }
  }

  /** Keeps the cells of a row together, in a table that is inside a cell. */
  private void innerRow(PageNode row) {
    text.raw(
        row.elements().stream()
            .map(cell -> new SingleLineWriter(inline.resolver(), " ", codeBlocks).write(cell))
            .filter(cell -> !cell.isEmpty())
            .collect(Collectors.joining(" – ")));
  }

  private void endPart() {
    String part = text.finishLine();
    if (part.equals("•")) {
      text.text("• ");
    } else if (!part.isEmpty()) {
      parts.add(part);
    }
  }
}
