package dev.blz.activities.convert.formats.rst;

import dev.blz.activities.convert.document.Indentation;
import dev.blz.activities.convert.formats.richtext.DelimitedValues;
import dev.blz.activities.convert.formats.richtext.RichText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** Reads the four forms of table: grid, simple, {@code list-table} and {@code csv-table}. */
final class RstTables {
  private static final Pattern GRID_BORDER = Pattern.compile("\\+-[-+]*\\+");
  private static final Pattern SIMPLE_BORDER = Pattern.compile("=++ [= ]++");
  private static final Pattern COLUMN = Pattern.compile("[=-]++");
  private static final Pattern WIDE =
      Pattern.compile(
          "[\\u1100-\\u115F\\u2E80-\\uA4CF\\uAC00-\\uD7A3\\uF900-\\uFAFF\\uFF00-\\uFF60]");

  /** Follows each character that takes two columns, so that an index is a column. */
  private static final String PADDING = "\0";

  private final RstBlocks blocks;

  RstTables(RstBlocks blocks) {
    this.blocks = blocks;
  }

  /** Returns the line after the table that starts here, or {@code at} if none does. */
  int parse(List<String> lines, int at, Element parent) {
    if (GRID_BORDER.matcher(lines.get(at)).matches()) {
      List<String> drawing =
          lines.subList(at, lines.size()).stream()
              .takeWhile(line -> line.startsWith("+") || line.startsWith("|"))
              .toList();
      GridTable.cellsOf(padded(drawing))
          .ifPresentOrElse(
              cells -> grid(cells, parent),
              () -> RichText.code(parent, "text", String.join("\n", drawing)));
      return at + drawing.size();
    }
    if (!SIMPLE_BORDER.matcher(lines.get(at)).matches()) {
      return at;
    }
    int end = at + 1;
    while (end < lines.size()
        && !(end > at + 1
            && SIMPLE_BORDER.matcher(lines.get(end - 1)).matches()
            && lines.get(end).isEmpty())) {
      end++;
    }
    simple(padded(lines.subList(at, end)), parent.appendElement("table"));
    return end;
  }

  private void grid(List<GridTable.Cell> cells, Element parent) {
    Element table = parent.appendElement("table");
    Map<Integer, Element> rows = new HashMap<>();
    for (GridTable.Cell cell : cells) {
      Element row = rows.computeIfAbsent(cell.row(), unused -> table.appendElement("tr"));
      cell(row, cell.header(), cell.lines())
          .attr("rowspan", "" + cell.rowSpan())
          .attr("colspan", "" + cell.columnSpan());
    }
  }

  /** A row goes on while its first column is blank. A line of dashes below it may join columns. */
  private void simple(List<String> lines, Element table) {
    List<Integer> starts = columnStarts(lines.get(0));
    boolean header =
        lines.stream().filter(line -> SIMPLE_BORDER.matcher(line).matches()).count() > 2;
    List<String> row = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      boolean border = line.matches("=[= ]*|--[- ]*");
      if (border || !columnText(line, 0, starts.get(1)).isBlank()) {
        simpleRow(row, border ? columnStarts(line) : starts, starts, header, table);
        row.clear();
      }
      if (border) {
        header &= line.startsWith("-");
      } else {
        row.add(line);
      }
    }
    simpleRow(row, starts, starts, header, table);
  }

  private void simpleRow(
      List<String> lines,
      List<Integer> starts,
      List<Integer> allStarts,
      boolean header,
      Element table) {
    if (lines.stream().allMatch(String::isBlank)) {
      return;
    }
    Element row = table.appendElement("tr");
    for (int column = 0; column < starts.size(); column++) {
      int from = starts.get(column);
      int to = column + 1 < starts.size() ? starts.get(column + 1) : Integer.MAX_VALUE;
      long span = allStarts.stream().filter(start -> start >= from && start < to).count();
      cell(row, header, lines.stream().map(line -> columnText(line, from, to)).toList())
          .attr("colspan", "" + span);
    }
  }

  void listTable(RstDirective directive, Element parent) {
    Element list = new Element("div");
    blocks.parse(directive.body(), list);
    List<Element> rows = list.select("> ul > li");
    if (list.childrenSize() != 1
        || !rows.stream().allMatch(row -> row.childrenSize() == 1 && row.child(0).nameIs("ul"))) {
      parent.appendChild(list);
      return;
    }
    Element table = parent.appendElement("table");
    for (Element row : rows) {
      String tag = table.childrenSize() < directive.number("header-rows").orElse(0) ? "th" : "td";
      Element cells = row.child(0).tagName("tr").appendTo(table);
      cells.children().forEach(cell -> cell.tagName(tag));
    }
  }

  void csvTable(RstDirective directive, String text, Element parent) {
    String delimiter =
        directive
            .option("delim")
            .filter(given -> !given.isEmpty())
            .orElse(",")
            .replace("tab", "\t")
            .replace("space", " ");
    List<List<String>> rows = DelimitedValues.parse(directive.option("header").orElse(""), ',');
    int headers = rows.size() + directive.number("header-rows").orElse(0);
    rows.addAll(DelimitedValues.parse(text, delimiter.charAt(0)));
    Element table = parent.appendElement("table");
    for (int at = 0; at < rows.size(); at++) {
      Element row = table.appendElement("tr");
      for (String value : rows.get(at)) {
        cell(row, at < headers, value.lines().toList());
      }
    }
  }

  private Element cell(Element row, boolean header, List<String> lines) {
    Element cell = row.appendElement(header ? "th" : "td");
    blocks.parse(
        Indentation.strip(
            lines.stream().map(line -> line.replace(PADDING, "").stripTrailing()).toList()),
        cell);
    return cell;
  }

  private static List<Integer> columnStarts(String border) {
    return COLUMN.matcher(border).results().map(MatchResult::start).toList();
  }

  private static String columnText(String line, int from, int to) {
    return line.substring(Math.min(from, line.length()), Math.min(to, line.length()));
  }

  private static List<String> padded(List<String> lines) {
    return lines.stream().map(line -> WIDE.matcher(line).replaceAll("$0" + PADDING)).toList();
  }
}
