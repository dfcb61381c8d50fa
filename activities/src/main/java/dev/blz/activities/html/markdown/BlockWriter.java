package dev.blz.activities.html.markdown;

import dev.blz.activities.html.content.Maths;
import dev.blz.activities.html.tree.Addresses;
import dev.blz.activities.html.tree.Box;
import dev.blz.activities.html.tree.Role;
import dev.blz.activities.html.tree.Search;
import dev.blz.library.page.Anchor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Walks cleaned content once, and writes its blocks. */
final class BlockWriter {
  /** Deeper lists and quotes are no longer indented, or the output would grow as their square. */
  private static final int MAX_NESTING = 16;

  private static final Pattern BLOCK_START =
      Pattern.compile("(#{1,6}|[-+*])( .*)?|>.*|[-=_* ]+|[-:| ]{3,}|\\[[^]]*]:.*");
  private static final Pattern NUMBERED = Pattern.compile("(\\d{1,9})[.)]( .*)?");

  private final Lines lines;
  private final Addresses addresses;
  private final Anchors anchors;
  private final InlineText text = new InlineText();
  private final InlineWriter inline;

  /** The line count when the current list item began; a list in its first paragraph hugs it. */
  private int itemStart = -1;

  BlockWriter(Lines lines, Addresses addresses) {
    this.lines = lines;
    this.addresses = addresses;
    this.anchors = new Anchors(lines);
    this.inline = new InlineWriter(text, addresses);
  }

  void writeRoot(Box root) {
    element(root);
    endBlock();
  }

  private void children(Box parent) {
    for (Box box : parent.children()) {
      node(box);
    }
  }

  private void node(Box box) {
    if (box.isText()) {
      text.text(box.data());
    } else if (!box.isDropped()) {
      element(box);
    } else if (box.is("a")) {
      anchors.note(box);
    }
  }

  private void element(Box box) {
    if (box.isBlock()) {
      endBlock();
      anchors.note(box);
      block(box);
      endBlock();
      return;
    }
    anchors.note(box);
    if (box.is("br")) {
      lineBreak();
    } else if (Maths.isFormula(box)) {
      text.raw(Maths.written(box));
    } else {
      inline.write(box, this::children);
    }
  }

  private void block(Box box) {
    if (box.role() != Role.ADMONITION) {
      label(box);
    }
    if (box.role() == Role.LABEL && !box.hasCode()) {
      inline.bold(box, this::children);
    } else if (box.headingLevel() > 0 && !box.hasCode()) {
      heading(box);
    } else if (box.role() == Role.CODE) {
      Listing.write(box, lines);
    } else if (box.role() == Role.SIGNATURE) {
      anchors.noteTitle(box, Anchor.Kind.DEFINITION);
      inline.verbatim(box);
    } else if (box.role() == Role.TAB_STRIP) {
      text.text(box.text());
    } else if (box.role() == Role.TRAILER) {
      text.text(box.text().replaceAll("^[· ]+|[· ]+$", ""));
    } else if (box.role() == Role.ADMONITION || box.is("blockquote")) {
      quote(box);
    } else if (Table.isOne(box)) {
      table(box);
    } else if (Maths.isFormula(box)) {
      text.raw(Maths.written(box));
    } else {
      plainBlock(box);
    }
  }

  private void plainBlock(Box box) {
    switch (box.tag()) {
      case "ul", "ol", "menu", "dir" -> list(box);
      case "dl" -> {
        if (box.linkDensity() > 0.9 && box.links() > 1) {
          list(box);
        } else {
          children(box);
        }
      }
      case "dt" -> {
        anchors.noteTitle(box, Anchor.Kind.DEFINITION);
        title(box);
      }
      case "summary", "caption", "legend" -> title(box);
      case "tr" -> layoutRow(box);
      default -> children(box);
    }
  }

  /** The cells of a table that is not written as one still stand side by side. */
  private void layoutRow(Box row) {
    for (Box cell : row.elements()) {
      if (cell.role() == Role.PLAIN) {
        anchors.note(cell);
        children(cell);
        text.space();
      } else {
        element(cell);
      }
    }
  }

  private void title(Box box) {
    if (Search.first(box, child -> child.isBlock() || child.is("code")).isPresent()) {
      children(box);
    } else {
      inline.bold(box, this::children);
    }
  }

  private void label(Box box) {
    if (!box.label().isEmpty()) {
      inline.bold(box, labelled -> text.text(labelled.label()));
      endBlock();
    }
  }

  private void heading(Box box) {
    String title = OneLine.of(box, addresses);
    if (title.isEmpty()) {
      anchors.noteAll(box);
      return;
    }
    anchors.noteTitle(box, Anchor.Kind.HEADING);
    // Hashes after a space would be read as the heading's closing marks.
    String safe = title.endsWith("#") ? title.replaceFirst("(^| )(#+)$", "$1\\\\$2") : title;
    lines.add("#".repeat(box.headingLevel()) + " " + text.around(safe));
  }

  /** One that holds code or sections is not quoted, so that its lines can be copied as they are. */
  private void quote(Box box) {
    boolean hasSections =
        box.hasHeading()
            && Search.first(box, in -> in.headingLevel() > 0 && in.role() != Role.LABEL)
                .isPresent();
    boolean quoted = !box.hasCode() && !hasSections && lines.depth() < MAX_NESTING;
    if (quoted) {
      lines.open("> ", "> ");
    }
    if (box.role() == Role.ADMONITION) {
      label(box);
    }
    children(box);
    endBlock();
    if (quoted) {
      lines.close();
    }
  }

  private void table(Box box) {
    Table table = Table.of(box);
    if (table.holdsData(box)) {
      table.captions().forEach(this::element);
      new TableWriter(lines, addresses).write(table);
    } else {
      children(box);
    }
  }

  private void list(Box list) {
    if (lines.depth() >= MAX_NESTING || laysOutSections(list)) {
      children(list);
      return;
    }
    String start = list.attribute("start");
    int number = start.matches("\\d{1,8}") ? Integer.parseInt(start) : 1;
    boolean tight = number == 1 && itemStart >= 0 && lines.count() == itemStart + 1;
    for (Box item : list.children()) {
      if (item.isDropped() || !(item.is("li") || item.is("dt") || item.is("dd"))) {
        node(item);
        continue;
      }
      if (!text.isEmpty()) {
        endBlock();
      } else if (tight) {
        lines.noGap();
      }
      int before = lines.count();
      item(item, item.is("dd") ? "  " : list.is("ol") ? number++ + ". " : "- ");
      tight = !item.hasCode() && lines.lastGap() <= before + 1;
    }
  }

  /** Javadoc and others wrap whole sections in list items, which a reader never sees as such. */
  private static boolean laysOutSections(Box list) {
    return list.hasHeading()
        && Search.first(list, box -> box.headingLevel() > 0 && box.role() != Role.LABEL)
            .isPresent();
  }

  private void item(Box item, String marker) {
    lines.open(marker, " ".repeat(marker.length()));
    itemStart = lines.nextLine() - 1;
    anchors.note(item);
    children(item);
    endBlock();
    itemStart = -1;
    lines.close();
  }

  /** Two breaks in a row end the paragraph. */
  private void lineBreak() {
    if (text.isEmpty()) {
      endBlock();
    } else {
      endLine();
    }
  }

  private void endLine() {
    String line = text.take();
    if (!line.isEmpty()) {
      lines.add(escapeStart(line));
    }
  }

  private void endBlock() {
    if (!text.isEmpty()) {
      endLine();
    }
    text.newParagraph();
    lines.gap();
  }

  /** Keeps a line of text from being read as a heading, a list, a quote or a rule. */
  private static String escapeStart(String line) {
    char first = line.charAt(0);
    if (Character.isDigit(first)) {
      Matcher numbered = NUMBERED.matcher(line);
      return numbered.matches() ? numbered.group(1) + "\\" + line.substring(numbered.end(1)) : line;
    }
    return !Character.isLetter(first) && BLOCK_START.matcher(line).matches() ? "\\" + line : line;
  }
}
