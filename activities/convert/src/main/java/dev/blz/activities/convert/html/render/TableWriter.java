package dev.blz.activities.convert.html.render;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.html.codeblocks.HtmlCodeBlock;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.PageNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Writes a table with pipes. A cell cannot hold a fence, so code of several lines follows the table
 * and its cell refers to it.
 */
final class TableWriter {
  /** Column spans are capped at this, so that a small page cannot produce a huge table. */
  private static final int MAX_COLUMNS = 64;

  /** A longer cell is not repeated in the rows that it spans, for the same reason. */
  private static final int MAX_REPEATED_CHARS = 200;

  private static final int MAX_REPEATED_ACROSS_CHARS = 30;

  private final MarkdownLines lines;
  private final AnchorFinder anchors;
  private final LinkResolver resolver;
  private final List<PageNode> codeBlocks = new ArrayList<>();

  /** For each column, the cell from above that reaches into it. */
  private final Map<Integer, Span> spans = new HashMap<>();

  private record Span(int lastRow, String text) {}

  TableWriter(MarkdownLines lines, LinkResolver resolver) {
    this.lines = lines;
    this.anchors = new AnchorFinder(lines);
    this.resolver = resolver;
  }

  void write(HtmlTable table) {
    List<List<String>> rows = new ArrayList<>();
    for (List<PageNode> cells : table.rows()) {
      rows.add(layOut(cells, rows.size()));
    }
    int columns = rows.stream().mapToInt(List::size).max().orElseThrow();
    boolean header = table.hasHeader();
    if (!header) {
      writeRow(table.columnLabels().stream().map(TableWriter::plainCell).toList(), columns);
      writeRow(Collections.nCopies(columns, "---"), columns);
    }
    for (int i = 0; i < rows.size(); i++) {
      List<PageNode> cells = table.rows().get(i);
      anchors.addIds(requireNonNull(cells.get(0).parent()));
      cells.forEach(anchors::addAllIds);
      if (i > 0 && rows.get(i).stream().allMatch(String::isEmpty)) {
        continue;
      }
      writeRow(rows.get(i), i == 0 ? columns : Math.min(columns, MAX_COLUMNS));
      if (i == 0 && header) {
        writeRow(Collections.nCopies(columns, "---"), columns);
      }
    }
    for (int i = 0; i < codeBlocks.size(); i++) {
      lines.gap();
      lines.add("Code " + (i + 1) + ":");
      lines.addBlocks(HtmlCodeBlock.toMarkdown(codeBlocks.get(i)));
    }
  }

  private static String plainCell(String label) {
    InlineText text = new InlineText();
    text.text(label);
    return text.finishLine().replace("|", "\\|");
  }

  /** Markdown has no spans, and an empty cell would read as "none", so a cell is repeated. */
  private List<String> layOut(List<PageNode> cells, int row) {
    List<String> texts = new ArrayList<>();
    for (PageNode cell : cells) {
      addCellsFromAbove(texts, row);
      int first = texts.size();
      String text =
          new SingleLineWriter(resolver, "<br>", this::deferCodeBlock)
              .write(cell)
              .replace("|", "\\|");
      String below = text.length() <= MAX_REPEATED_CHARS ? text : "(as above)";
      boolean repeatsAcross = first > 0 && text.length() <= MAX_REPEATED_ACROSS_CHARS;
      int lastRow =
          cell.attribute("rowspan").equals("0")
              ? Integer.MAX_VALUE
              : row + span(cell, "rowspan") - 1;
      texts.add(text);
      for (int column = first;
          column < Math.min(MAX_COLUMNS, first + span(cell, "colspan"));
          column++) {
        spans.put(column, new Span(lastRow, column == first || repeatsAcross ? below : ""));
        if (column > first) {
          texts.add(repeatsAcross ? text : "");
        }
      }
    }
    addCellsFromAbove(texts, row);
    return texts;
  }

  private void addCellsFromAbove(List<String> texts, int row) {
    for (Span span = spans.get(texts.size());
        span != null && span.lastRow() >= row;
        span = spans.get(texts.size())) {
      texts.add(span.text());
    }
  }

  private Optional<String> deferCodeBlock(PageNode codeBlock) {
    if (HtmlCodeBlock.linesOf(codeBlock).size() < 2) {
      return Optional.empty();
    }
    codeBlocks.add(codeBlock);
    return Optional.of("(code " + codeBlocks.size() + " below)");
  }

  private static int span(PageNode cell, String attribute) {
    String value = cell.attribute(attribute).strip();
    return !value.isEmpty() && value.matches("[1-9]\\d{0,3}") ? Integer.parseInt(value) : 1;
  }

  private void writeRow(List<String> texts, int columns) {
    StringBuilder line = new StringBuilder("|");
    for (int i = 0; i < Math.max(columns, texts.size()); i++) {
      line.append(' ').append(i < texts.size() ? texts.get(i) : "").append(" |");
    }
    lines.add(line.toString());
  }
}
