package dev.blz.activities.convert.formats.asciidoc;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.formats.richtext.DelimitedValues;
import dev.blz.activities.convert.formats.richtext.RichText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/** Parses one table, whose cells are marked by bars or written as comma-separated values. */
final class AsciiDocTable {
  private static final int MAX_COLUMNS = 64;
  private static final Pattern CELL_SPECIFIER =
      Pattern.compile(
          "(?:^|(?<=\\s))(?:(?<repeat>\\d{1,2})\\*|(?<columns>\\d{1,2})?(?:\\.(?<rows>\\d{1,3}))?\\+)?[<^>]?(?:\\.[<^>])?(?<style>[adehlmsv])?\\z");
  private static final Pattern COLUMN = Pattern.compile("(?:(\\d{1,2})\\*)?.*?([a-z]?)");

  private final AsciiDocBlocks blocks;
  private final AsciiDocInline inline;
  private final AttributeList list;

  private record Cell(String text, String style, int columns, int rows) {}

  AsciiDocTable(AsciiDocBlocks blocks, AsciiDocInline inline, AttributeList list) {
    this.blocks = blocks;
    this.inline = inline;
    this.list = list;
  }

  /** {@code mark} is the first character of the table's delimiter. */
  void write(char mark, List<String> written, Element parent) {
    List<String> lines =
        written.stream()
            .filter(line -> !AsciiDocBlocks.isComment(line))
            .dropWhile(String::isEmpty)
            .toList();
    if (lines.isEmpty()) {
      return;
    }
    char separator =
        list.get("separator")
            .filter(given -> given.length() == 1)
            .map(given -> given.charAt(0))
            .orElse(
                switch (list.get("format").orElse("")) {
                  case "csv" -> ',';
                  case "tsv" -> '\t';
                  case "dsv" -> ':';
                  default -> mark;
                });
    List<String> styles =
        columnStyles()
            .orElseGet(
                () ->
                    Collections.nCopies(
                        Math.max(
                            1,
                            cells(lines.get(0), separator).stream().mapToInt(Cell::columns).sum()),
                        ""));
    boolean impliedHeader =
        !written.get(0).isEmpty()
            && lines.size() > 2
            && lines.get(1).isEmpty()
            && !list.hasOption("noheader");
    layOut(
        cells(String.join("\n", lines), separator),
        styles,
        impliedHeader || list.hasOption("header"),
        parent.appendElement("table"));
  }

  private Optional<List<String>> columnStyles() {
    return list.get("cols")
        .map(cols -> cols.matches("[1-9]\\d?") ? cols + "*" : cols)
        .map(
            cols -> {
              List<String> styles = new ArrayList<>();
              for (String column : cols.split("[,;]", -1)) {
                Matcher parts = COLUMN.matcher(column.strip());
                if (parts.matches()) {
                  styles.addAll(Collections.nCopies(number(parts.group(1)), parts.group(2)));
                }
              }
              return styles;
            });
  }

  private static List<Cell> cells(String text, char separator) {
    if (",:\t;".indexOf(separator) >= 0) {
      return DelimitedValues.parse(text, separator).stream()
          .flatMap(List::stream)
          .map(value -> new Cell(value, "", 1, 1))
          .toList();
    }
    List<Cell> cells = new ArrayList<>();
    String[] pieces = text.split("(?<!\\\\)" + Pattern.quote("" + separator), -1);
    Matcher specifier = specifierAtEnd(" " + pieces[0]);
    for (int at = 1; at < pieces.length; at++) {
      Matcher next = specifierAtEnd(at + 1 < pieces.length ? pieces[at] : "");
      String content =
          pieces[at]
              .substring(0, pieces[at].length() - next.group().length())
              .replace("\\" + separator, "" + separator);
      Cell cell =
          new Cell(
              content,
              requireNonNullElse(specifier.group("style"), ""),
              number(specifier.group("columns")),
              number(specifier.group("rows")));
      cells.addAll(Collections.nCopies(number(specifier.group("repeat")), cell));
      specifier = next;
    }
    return cells;
  }

  /** A cell's specifier stands before its bar, so it ends the previous piece. It may be empty. */
  private static Matcher specifierAtEnd(String piece) {
    Matcher found = CELL_SPECIFIER.matcher(piece);
    if (found.find() && found.start() > 0) {
      return found;
    }
    found.reset("").find();
    return found;
  }

  private void layOut(List<Cell> cells, List<String> styles, boolean header, Element table) {
    int[] coveredRows = new int[Math.min(styles.size(), MAX_COLUMNS)];
    for (Iterator<Cell> remaining = cells.iterator(); remaining.hasNext(); ) {
      boolean isHeader = header && table.firstElementChild() == null;
      Element row = table.appendElement("tr");
      for (int column = 0; column < coveredRows.length; column++) {
        if (coveredRows[column] == 0 && remaining.hasNext()) {
          Cell cell = remaining.next();
          Arrays.fill(
              coveredRows,
              column,
              Math.min(coveredRows.length, column + cell.columns()),
              cell.rows());
          Element element =
              row.appendElement(isHeader ? "th" : "td")
                  .attr("colspan", "" + cell.columns())
                  .attr("rowspan", "" + cell.rows());
          content(
              cell.text().strip(),
              isHeader ? "" : cell.style().isEmpty() ? styles.get(column) : cell.style(),
              element);
        }
        coveredRows[column] = Math.max(0, coveredRows[column] - 1);
      }
    }
  }

  private void content(String text, String style, Element cell) {
    switch (style) {
      case "a" -> blocks.parse(text.lines().toList(), cell);
      case "l" -> RichText.code(cell, "", text);
      case "m" -> inline.write(cell.appendElement("code"), text);
      default ->
          Stream.of(text.split("\n\n"))
              .forEach(paragraph -> inline.write(cell.appendElement("p"), paragraph));
    }
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 1 : Math.max(1, Integer.parseInt(digits));
  }
}
