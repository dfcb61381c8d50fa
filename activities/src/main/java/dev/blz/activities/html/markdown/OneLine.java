package dev.blz.activities.html.markdown;

import dev.blz.activities.html.content.Maths;
import dev.blz.activities.html.tree.Addresses;
import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Writes a box and all the blocks in it on a single line, as a heading or a cell needs. */
final class OneLine {
  private final InlineText text = new InlineText();
  private final InlineWriter inline;
  private final String separator;
  private final Function<Box, Optional<String>> listings;
  private final List<String> parts = new ArrayList<>();

  /**
   * @param separator goes between blocks
   * @param listings may take a listing away, giving the words that stand in for it
   */
  OneLine(Addresses addresses, String separator, Function<Box, Optional<String>> listings) {
    this.inline = new InlineWriter(text, addresses);
    this.separator = separator;
    this.listings = listings;
  }

  static String of(Box box, Addresses addresses) {
    return new OneLine(addresses, " ", listing -> Optional.empty()).write(box);
  }

  String write(Box box) {
    if (box.role() == Role.SIGNATURE) {
      inline.verbatim(box);
    } else {
      children(box);
    }
    endPart();
    return String.join(separator, parts);
  }

  private void children(Box parent) {
    for (Box box : parent.children()) {
      if (box.isText()) {
        text.text(box.data());
      } else if (!box.isDropped()) {
        element(box);
      }
    }
  }

  private void element(Box box) {
    if (Maths.isFormula(box)) {
      text.raw(Maths.written(box));
    } else if (box.isBlock() || box.is("br")) {
      endPart();
      block(box);
      endPart();
    } else {
      inline.write(box, this::children);
    }
  }

  private void block(Box box) {
    if (!box.label().isEmpty()) {
      text.text(box.label() + ": ");
    }
    if (box.role() == Role.CODE) {
      listings.apply(box).ifPresentOrElse(text::text, () -> inline.verbatim(box));
    } else if (box.role() == Role.SIGNATURE) {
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
