package dev.blz.activities.convert.formats.richtext;

import java.util.ArrayList;
import java.util.List;

/** Splits the comma-separated values in which markup may write a table. */
public final class DelimitedValues {
  private DelimitedValues() {}

  /** Returns the rows. A value in double quotes may hold the delimiter and line ends. */
  public static List<List<String>> parse(String text, char delimiter) {
    List<List<String>> rows = new ArrayList<>();
    List<String> row = new ArrayList<>();
    StringBuilder value = new StringBuilder();
    boolean quoted = false;
    String terminated = text + "\n";
    for (int at = 0; at < terminated.length(); at++) {
      char next = terminated.charAt(at);
      if (quoted && terminated.startsWith("\"\"", at)) {
        value.append(terminated.charAt(at++));
      } else if (next == '"' && (quoted || value.toString().isBlank())) {
        quoted = !quoted;
      } else if ((quoted && at < text.length()) || (next != delimiter && next != '\n')) {
        value.append(next);
      } else {
        row.add(value.toString().strip());
        value.setLength(0);
        if (next == '\n') {
          rows.add(row);
          row = new ArrayList<>();
        }
      }
    }
    rows.removeIf(List.of("")::equals);
    return rows;
  }
}
