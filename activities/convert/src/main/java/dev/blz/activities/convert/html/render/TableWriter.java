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

  private final MarkdownLines lines;
  private final AnchorFinder anchors;
  private final LinkResolver resolver;
  private final List<PageNode> codeBlocks = new ArrayList<>();

  /** For each column, the last row that a cell from above reaches into. */
  private final Map<Integer, Integer> coveredUntil = new HashMap<>();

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
      writeRow(List.of(), columns);
      writeRow(Collections.nCopies(columns, "---"), columns);
    }
    for (int i = 0; i < rows.size(); i++) {
      List<PageNode> cells = table.rows().get(i);
      anchors.addIds(requireNonNull(cells.get(0).parent()));
      cells.forEach(anchors::addAllIds);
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

  private List<String> layOut(List<PageNode> cells, int row) {
    List<String> texts = new ArrayList<>();
    for (PageNode cell : cells) {
      while (coveredUntil.getOrDefault(texts.size(), -1) >= row) {
        texts.add("");
      }
      int first = texts.size();
      String text = new SingleLineWriter(resolver, "<br>", this::deferCodeBlock).write(cell);
      texts.add(text.replace("|", "\\|"));
      int end = Math.min(MAX_COLUMNS, first + span(cell, "colspan"));
      for (int column = first; column < end; column++) {
        coveredUntil.put(column, row + span(cell, "rowspan") - 1);
        if (column > first) {
          texts.add("");
        }
      }
    }
    return texts;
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
