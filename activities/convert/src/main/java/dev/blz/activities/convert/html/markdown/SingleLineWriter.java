package dev.blz.activities.convert.html.markdown;

import dev.blz.activities.convert.html.content.MathFormulas;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Writes a box and all the blocks in it on a single line, as a heading or a cell needs. */
final class SingleLineWriter {
  private final InlineText text = new InlineText();
  private final InlineWriter inline;
  private final String separator;
  private final Function<PageNode, Optional<String>> listings;
  private final List<String> parts = new ArrayList<>();

  /**
   * @param separator goes between blocks
   * @param listings may take a listing away, giving the words that stand in for it
   */
  SingleLineWriter(
      LinkResolver addresses, String separator, Function<PageNode, Optional<String>> listings) {
    this.inline = new InlineWriter(text, addresses);
    this.separator = separator;
    this.listings = listings;
  }

  static String of(PageNode box, LinkResolver addresses) {
    return new SingleLineWriter(addresses, " ", listing -> Optional.empty()).write(box);
  }

  String write(PageNode box) {
    if (box.role() == NodeRole.SIGNATURE) {
      inline.verbatim(box);
    } else {
      children(box);
    }
    endPart();
    return String.join(separator, parts);
  }

  private void children(PageNode parent) {
    for (PageNode box : parent.children()) {
      if (box.isText()) {
        text.text(box.data());
      } else if (!box.isDropped()) {
        element(box);
      }
    }
  }

  private void element(PageNode box) {
    if (MathFormulas.isFormula(box)) {
      text.raw(MathFormulas.written(box));
    } else if (box.isBlock() || box.is("br")) {
      endPart();
      block(box);
      endPart();
    } else {
      inline.write(box, this::children);
    }
  }

  private void block(PageNode box) {
    if (!box.label().isEmpty()) {
      text.text(box.label() + ": ");
    }
    if (box.role() == NodeRole.CODE) {
      listings.apply(box).ifPresentOrElse(text::text, () -> inline.verbatim(box));
    } else if (box.role() == NodeRole.SIGNATURE) {
      inline.verbatim(box);
    } else {
      if (box.is("li")) {
        text.text("• ");
      }
      children(box);
    }
  }

  private void endPart() {
    String part = text.take();
    if (part.equals("•")) {
      text.text("• ");
    } else if (!part.isEmpty()) {
      parts.add(part);
    }
  }
}
