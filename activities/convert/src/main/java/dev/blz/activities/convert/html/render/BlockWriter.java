package dev.blz.activities.convert.html.render;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.codeblocks.HtmlCodeBlock;
import dev.blz.activities.convert.html.maincontent.MathFormulas;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.NodeRole;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.library.markdown.AtxHeading;
import dev.blz.library.page.Anchor;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Walks cleaned content once, and writes its blocks. */
final class BlockWriter {
  /** Deeper lists and quotes are not indented further, or the output would grow quadratically. */
  private static final int MAX_NESTING = 16;

  private static final int MAX_REMARK_CHARS = 60;

  private static final Pattern BLOCK_START =
      Pattern.compile("(#{1,6}|[-+*])( .*)?|>.*|[-=_* ]+|[-:| ]{3,}|\\[[^]]*]:.*");
  private static final Pattern NUMBERED = Pattern.compile("(\\d{1,9})[.)]( .*)?");

  private final MarkdownLines lines;
  private final LinkResolver resolver;
  private final AnchorFinder anchors;
  private final InlineText text = new InlineText();
  private final InlineWriter inline;
  private final HeadingLevels levels = new HeadingLevels();

  /** The line count before the current item. A list right below its first line needs no gap. */
  private int itemStart = -1;

  BlockWriter(MarkdownLines lines, LinkResolver resolver) {
    this.lines = lines;
    this.resolver = resolver;
    this.anchors = new AnchorFinder(lines);
    this.inline = new InlineWriter(text, resolver);
  }

  void writeRoot(PageNode root) {
    element(root);
    endBlock();
  }

  private void children(PageNode parent) {
    for (PageNode node : parent.children()) {
      writeNode(node);
    }
  }

  private void writeNode(PageNode node) {
    if (node.isText()) {
      TexInText.write(node.data(), text);
    } else if (!node.isDropped()) {
      element(node);
    } else if (node.is("a")) {
      anchors.addIds(node);
    }
  }

  private void element(PageNode node) {
    if (node.isBlock()) {
      endBlock();
      anchors.addIds(node);
      block(node);
      endBlock();
      return;
    }
    anchors.addIds(node);
    if (node.is("br") && text.isEmpty()) {
      endBlock(); // Two breaks in a row end the paragraph.
    } else if (node.is("br")) {
      endLine();
    } else if (MathFormulas.isFormula(node)) {
      text.raw(MathFormulas.toMarkdown(node));
    } else if (node.is("button") && node.hasBlocks() && !node.hasCode() && !node.hasHeading()) {
      anchors.addAllIds(node);
      endBlock();
      text.raw(SingleLineWriter.of(node, resolver));
      endBlock();
    } else {
      inline.write(node, this::children);
    }
  }

  private void block(PageNode node) {
    if (node.role() != NodeRole.ADMONITION) {
      label(node);
    }
    if (node.role() == NodeRole.LABEL && !node.hasCode()) {
      inline.bold(node, this::children);
    } else if (node.isHeading() && !node.hasCode()) {
      heading(node);
    } else if (node.role() == NodeRole.CODE) {
      lines.addBlocks(HtmlCodeBlock.toMarkdown(node));
    } else if (node.role() == NodeRole.SIGNATURE) {
      signature(node);
    } else if (node.role() == NodeRole.TAB_STRIP) {
      text.text(node.text());
    } else if (node.role() == NodeRole.TRAILER) {
      text.text(node.text().replaceAll("^[· ]+|[· ]+$", ""));
    } else if (node.role() == NodeRole.ADMONITION || node.is("blockquote")) {
      quote(node);
    } else if (HtmlTable.isTable(node)) {
      table(node);
    } else if (MathFormulas.isFormula(node)) {
      text.raw(MathFormulas.toMarkdown(node));
    } else {
      plainBlock(node);
    }
  }

  private void signature(PageNode node) {
    anchors.addTitleIds(node, Anchor.Kind.DEFINITION);
    boolean broken =
        !node.is("dt") && !node.hasInnerBlocks() && node.hasDescendant(inner -> inner.is("br"));
    if (broken && HtmlCodeBlock.linesOf(node).size() > 1) {
      lines.addBlocks(HtmlCodeBlock.toMarkdown(node));
    } else {
      inline.code(node, this::children);
    }
  }

  private void plainBlock(PageNode node) {
    switch (node.tag()) {
      case "ul", "ol", "menu", "dir" -> list(node);
      case "dl" -> {
        if (isListOfLinks(node)) {
          list(node);
        } else {
          children(node);
        }
      }
      case "dt" -> {
        anchors.addTitleIds(node, Anchor.Kind.DEFINITION);
        title(node);
      }
      case "summary", "caption", "legend" -> title(node);
      case "tr" -> layoutRow(node);
      case "section" -> levels.inSection(node, () -> children(node));
      default -> children(node);
    }
  }

  /** Some tables of contents are definition lists. A plain term above links is only their label. */
  private static boolean isListOfLinks(PageNode definitions) {
    return definitions.linkDensity() > 0.9
        && definitions.linkCount() > 1
        && (definitions.hasDescendant(term -> term.is("dt") && term.linkCount() > 0)
            || !definitions.hasDescendant(term -> term.is("dt")));
  }

  /** Writes the cells of a layout table row on one line. */
  private void layoutRow(PageNode row) {
    List<PageNode> cells = row.elements();
    // A short remark beside code goes above it, where it cannot be taken for the next block's.
    if (cells.size() > 1
        && isAmongCode(cells.get(0))
        && row.chars() - cells.get(0).chars() < MAX_REMARK_CHARS
        && cells.stream().skip(1).noneMatch(PageNode::hasCode)) {
      Collections.rotate(cells, -1);
    }
    for (PageNode cell : cells) {
      if (cell.role() == NodeRole.PLAIN) {
        anchors.addIds(cell);
        children(cell);
        text.space();
      } else {
        element(cell);
      }
    }
  }

  /** In a list of declarations, one that fits on a line must have its remark on the same side. */
  private static boolean isAmongCode(PageNode cell) {
    PageNode rows = requireNonNull(requireNonNull(cell.parent()).parent());
    return cell.hasCode()
        || (rows.hasCode() && cell.hasInnerBlocks() && cell.hasDescendant(PageNode::isInlineCode));
  }

  private void title(PageNode node) {
    if (node.hasDescendant(child -> child.isBlock() || child.is("code"))) {
      children(node);
    } else {
      inline.bold(node, this::children);
    }
  }

  private void label(PageNode node) {
    if (!node.label().isEmpty()) {
      inline.bold(node, labelled -> text.text(labelled.label()));
      endBlock();
    }
  }

  private void heading(PageNode node) {
    String title = SingleLineWriter.of(node, resolver);
    if (title.isEmpty()) {
      anchors.addAllIds(node);
      return;
    }
    anchors.addTitleIds(node, Anchor.Kind.HEADING);
    // Hashes after a space would be read as the heading's closing marks.
    String safe = title.endsWith("#") ? title.replaceFirst("(^| )(#+)$", "$1\\\\$2") : title;
    lines.add(AtxHeading.line(levels.next(node), text.wrapInOpenSpans(safe)));
  }

  /** A quote with code or sections gets no quote marks, so that its lines can be copied. */
  private void quote(PageNode node) {

    boolean quoted = !node.hasCode() && !hasSections(node) && lines.depth() < MAX_NESTING;
    if (quoted) {
      lines.open("> ", "> ");
    }
    if (node.role() == NodeRole.ADMONITION) {
      label(node);
    }
    children(node);
    endBlock();
    if (quoted) {
      lines.close();
    }
  }

  private void table(PageNode node) {
    HtmlTable table = HtmlTable.of(node);
    if (table.isDataTable(node)) {
      table.captions().forEach(this::element);
      new TableWriter(lines, resolver).write(table);
    } else {
      children(node);
    }
  }

  private void list(PageNode list) {
    // Javadoc and others wrap whole sections in list items that are not shown as a list.
    if (lines.depth() >= MAX_NESTING || hasSections(list)) {
      children(list);
      return;
    }
    int number = numberIn(list.attribute("start"), 1);
    boolean tight = number == 1 && itemStart >= 0 && lines.count() == itemStart + 1;
    for (ListEntry entry : ListEntry.of(list)) {
      PageNode item = entry.node();
      if (!entry.isItem()) {
        writeNode(item);
        continue;
      }
      if (!text.isEmpty()) {
        endBlock();
      } else if (tight) {
        lines.noGap();
      }
      int before = lines.count();
      number = numberIn(item.attribute("value"), number);
      item(entry, item.is("dd") ? "  " : list.is("ol") ? number++ + ". " : "- ");
      tight = !item.hasCode() && lines.lastGap() <= before + 1;
    }
  }

  private static int numberIn(String attribute, int otherwise) {
    return !attribute.isEmpty() && attribute.matches("\\d{1,8}")
        ? Integer.parseInt(attribute)
        : otherwise;
  }

  private static boolean hasSections(PageNode node) {
    return node.hasHeading()
        && node.hasDescendant(inner -> inner.isHeading() && inner.role() != NodeRole.LABEL);
  }

  private void item(ListEntry entry, String marker) {
    lines.open(marker, " ".repeat(marker.length()));
    itemStart = lines.nextLine() - 1;
    anchors.addIds(entry.node());
    children(entry.node());
    entry.sublists().forEach(this::element);
    endBlock();
    itemStart = -1;
    lines.close();
  }

  private void endLine() {
    String line = text.finishLine();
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
