package dev.blz.activities.convert.formats.office;

import dev.blz.activities.convert.formats.richtext.RichText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jsoup.nodes.Element;
import org.jspecify.annotations.Nullable;

/**
 * Writes the sheets of any spreadsheet as sections with tables. Empty rows separate tables, empty
 * columns are left out, and a lone cell above a table is its caption.
 */
final class SheetWriter {
  private final RichText document;
  private final List<NavigableMap<Integer, String>> rows = new ArrayList<>();
  private NavigableMap<Integer, String> row = new TreeMap<>();
  private long remainingChars;

  SheetWriter(RichText document, long maxChars) {
    this.document = document;
    this.remainingChars = maxChars;
  }

  void startSheet(String name) {
    if (!isFull()) {
      RichText.heading(document.body(), 2).text(name);
    }
  }

  void cell(int column, @Nullable String text) {
    if (text == null || text.isBlank() || isFull()) {
      return;
    }
    row.put(column, text);
    remainingChars -= text.length() + " | ".length();
    if (isFull()) {
      endRow();
      endSheet();
      String note =
          "Cut: later rows are missing. To read more, raise the setting content.max_data and sync with --full.";
      document.warn(note);
      document.body().appendElement("blockquote").text(note);
    }
  }

  /** Ends a row, which may be empty. */
  void endRow() {
    rows.add(row);
    row = new TreeMap<>();
  }

  /** Empty rows only end a table if the next row fills other columns, or is a lone remark. */
  void endSheet() {
    List<NavigableMap<Integer, String>> table = new ArrayList<>();
    boolean afterGap = false;
    for (NavigableMap<Integer, String> cells : rows) {
      if (afterGap && !cells.isEmpty() && !table.isEmpty() && !continues(table, cells)) {
        write(table);
        table.clear();
      }
      afterGap = cells.isEmpty();
      if (cells.size() == 1 && table.isEmpty()) {
        document.body().appendElement("p").text(cells.firstEntry().getValue());
      } else if (!cells.isEmpty()) {
        table.add(cells);
      }
    }
    write(table);
    rows.clear();
  }

  private static boolean continues(
      List<NavigableMap<Integer, String>> table, NavigableMap<Integer, String> cells) {
    return table.get(0).keySet().containsAll(cells.keySet())
        && (cells.size() > 1 || table.size() == 1);
  }

  boolean isFull() {
    return remainingChars < 0;
  }

  private void write(List<NavigableMap<Integer, String>> table) {
    TreeSet<Integer> columns =
        table.stream()
            .flatMap(cells -> cells.keySet().stream())
            .collect(Collectors.toCollection(TreeSet::new));
    long filled = table.stream().mapToLong(Map::size).sum();
    // Cells that are scattered over a huge sheet would make a table of almost only blanks.
    boolean scattered = (long) columns.size() * table.size() > 10_000 + 20 * filled;
    Element element = document.body().appendElement("table");
    for (NavigableMap<Integer, String> cells : table) {
      String tag = element.firstElementChild() == null ? "th" : "td";
      Element line = element.appendElement("tr");
      for (int column : scattered ? cells.keySet() : columns.headSet(cells.lastKey(), true)) {
        line.appendElement(tag).text(cells.getOrDefault(column, ""));
      }
    }
  }
}
