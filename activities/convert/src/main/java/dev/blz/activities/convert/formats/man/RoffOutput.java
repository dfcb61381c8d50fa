package dev.blz.activities.convert.formats.man;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.formats.richtext.RichText;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Collects the text of a manual page into paragraphs, tagged items and unfilled blocks. */
final class RoffOutput {
  private static final int MAX_DEPTH = 12;

  private final Element body;
  private final RoffEscapes escapes = new RoffEscapes();

  /** The containers that an indent has left, innermost first. */
  private final Deque<Element> outer = new ArrayDeque<>();

  private Element margin;
  private Element container;
  private @Nullable Element paragraph;
  private boolean filled = true;
  private boolean awaitsTerm;

  RoffOutput(Element body) {
    this.body = body;
    this.margin = body;
    this.container = body;
  }

  void define(String name, String value) {
    escapes.define(name, value);
  }

  void heading(int level, String text) {
    outer.clear();
    margin = body;
    filled = true;
    endItem();
    RichText.heading(body, level).text(plain(text));
  }

  /** Writes one input line, with its escapes. */
  void text(String line) {
    if (!filled) {
      RichText.codeLine(container, plain(line));
      return;
    }
    if (line.startsWith(" ")) {
      lineBreak();
    }
    if (paragraph == null) {
      paragraph = container.appendElement(awaitsTerm ? "dt" : "p");
    }
    escapes.write(line, paragraph);
    if (!line.endsWith("\\c")) {
      paragraph.appendText(" ");
      if (awaitsTerm && paragraph.hasText()) {
        awaitsTerm = false;
        paragraph = null;
      }
    }
  }

  String plain(String line) {
    Element holder = new Element("pre");
    escapes.write(line, holder);
    return holder.wholeText();
  }

  void blankLine() {
    if (!filled) {
      RichText.codeLine(container, "");
    }
    paragraph = null;
  }

  void lineBreak() {
    if (paragraph != null) {
      paragraph.appendElement("br");
    }
  }

  void setFilled(boolean fill) {
    if (fill != filled) {
      addBlock("p");
    }
    filled = fill;
  }

  boolean isFilled() {
    return filled;
  }

  Element addBlock(String tag) {
    paragraph = null;
    return container.appendElement(tag);
  }

  /** The next line of text is the tag of an item. */
  void startTerm() {
    endItem();
    awaitsTerm = true;
  }

  /** Starts an item with a bullet, a number or another tag. Without a tag, the last one goes on. */
  void item(String tag) {
    String shown = plain(tag).strip();
    if (shown.isEmpty()) {
      blankLine();
    } else if (shown.matches("[-*•o+]|\\d++[.)]?")) {
      endItem();
      container = RichText.listItem(margin, 0, Character.isDigit(shown.charAt(0)));
    } else {
      startTerm();
      text(tag);
    }
  }

  void endItem() {
    blankLine();
    container = margin;
    awaitsTerm = false;
  }

  void indent() {
    outer.push(margin);
    margin = outer.size() > MAX_DEPTH ? margin : container;
    paragraph = null;
  }

  void outdent() {
    container = margin;
    margin = requireNonNullElse(outer.poll(), body);
    paragraph = null;
  }
}
