package dev.blz.activities.convert.html.markdown;

import dev.blz.activities.convert.html.content.MathFormulas;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.NodeSearch;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.library.markdown.AtxHeading;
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

  private final MarkdownLines lines;
  private final LinkResolver addresses;
  private final AnchorFinder anchors;
  private final InlineText text = new InlineText();
  private final InlineWriter inline;

  /** The line count when the current list item began; a list in its first paragraph hugs it. */
  private int itemStart = -1;

  BlockWriter(MarkdownLines lines, LinkResolver addresses) {
    this.lines = lines;
    this.addresses = addresses;
    this.anchors = new AnchorFinder(lines);
    this.inline = new InlineWriter(text, addresses);
  }

  void writeRoot(PageNode root) {
    element(root);
    endBlock();
  }

  private void children(PageNode parent) {
    for (PageNode box : parent.children()) {
      node(box);
    }
  }

  private void node(PageNode box) {
    if (box.isText()) {
      text.text(box.data());
    } else if (!box.isDropped()) {
      element(box);
    } else if (box.is("a")) {
      anchors.note(box);
    }
  }

  private void element(PageNode box) {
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
    } else if (MathFormulas.isFormula(box)) {
      text.raw(MathFormulas.written(box));
    } else {
      inline.write(box, this::children);
    }
  }

  private void block(PageNode box) {
    if (box.role() != NodeRole.ADMONITION) {
      label(box);
    }
    if (box.role() == NodeRole.LABEL && !box.hasCode()) {
      inline.bold(box, this::children);
    } else if (box.headingLevel() > 0 && !box.hasCode()) {
      heading(box);
    } else if (box.role() == NodeRole.CODE) {
      HtmlCodeBlock.write(box, lines);
    } else if (box.role() == NodeRole.SIGNATURE) {
      anchors.noteTitle(box, Anchor.Kind.DEFINITION);
      inline.verbatim(box);
    } else if (box.role() == NodeRole.TAB_STRIP) {
      text.text(box.text());
    } else if (box.role() == NodeRole.TRAILER) {
      text.text(box.text().replaceAll("^[· ]+|[· ]+$", ""));
    } else if (box.role() == NodeRole.ADMONITION || box.is("blockquote")) {
      quote(box);
    } else if (HtmlTable.isOne(box)) {
      table(box);
    } else if (MathFormulas.isFormula(box)) {
      text.raw(MathFormulas.written(box));
    } else {
      plainBlock(box);
    }
  }

  private void plainBlock(PageNode box) {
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
  private void layoutRow(PageNode row) {
    for (PageNode cell : row.elements()) {
      if (cell.role() == NodeRole.PLAIN) {
        anchors.note(cell);
        children(cell);
        text.space();
      } else {
        element(cell);
      }
    }
  }

  private void title(PageNode box) {
    if (NodeSearch.first(box, child -> child.isBlock() || child.is("code")).isPresent()) {
      children(box);
    } else {
      inline.bold(box, this::children);
    }
  }

  private void label(PageNode box) {
    if (!box.label().isEmpty()) {
      inline.bold(box, labelled -> text.text(labelled.label()));
      endBlock();
    }
  }

  private void heading(PageNode box) {
    String title = SingleLineWriter.of(box, addresses);
    if (title.isEmpty()) {
      anchors.noteAll(box);
      return;
    }
    anchors.noteTitle(box, Anchor.Kind.HEADING);
    // Hashes after a space would be read as the heading's closing marks.
    String safe = title.endsWith("#") ? title.replaceFirst("(^| )(#+)$", "$1\\\\$2") : title;
    lines.add(AtxHeading.line(box.headingLevel(), text.around(safe)));
  }

  /** One that holds code or sections is not quoted, so that its lines can be copied as they are. */
  private void quote(PageNode box) {
    boolean hasSections =
        box.hasHeading()
            && NodeSearch.first(box, in -> in.headingLevel() > 0 && in.role() != NodeRole.LABEL)
                .isPresent();
    boolean quoted = !box.hasCode() && !hasSections && lines.depth() < MAX_NESTING;
    if (quoted) {
      lines.open("> ", "> ");
    }
    if (box.role() == NodeRole.ADMONITION) {
      label(box);
    }
    children(box);
    endBlock();
    if (quoted) {
      lines.close();
    }
  }

  private void table(PageNode box) {
    HtmlTable table = HtmlTable.of(box);
    if (table.holdsData(box)) {
      table.captions().forEach(this::element);
      new TableWriter(lines, addresses).write(table);
    } else {
      children(box);
    }
  }

  private void list(PageNode list) {
    if (lines.depth() >= MAX_NESTING || laysOutSections(list)) {
      children(list);
      return;
    }
    String start = list.attribute("start");
    int number = start.matches("\\d{1,8}") ? Integer.parseInt(start) : 1;
    boolean tight = number == 1 && itemStart >= 0 && lines.count() == itemStart + 1;
    for (PageNode item : list.children()) {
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
  private static boolean laysOutSections(PageNode list) {
    return list.hasHeading()
        && NodeSearch.first(list, box -> box.headingLevel() > 0 && box.role() != NodeRole.LABEL)
            .isPresent();
  }

  private void item(PageNode item, String marker) {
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
