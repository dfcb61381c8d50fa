package dev.blz.activities.convert.markup;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the headings that rows of punctuation mark. Each new style of row is one level deeper. */
final class UnderlinedHeadings {
  private static final String MARKS = "=-~^\"'`#*+_:.";
  private static final int LONG_ENOUGH = 4;

  private final List<String> styles = new ArrayList<>();

  /** A heading, and how many lines it takes. */
  record Match(int level, String text, int height) {}

  /** The heading that starts at this line, if one does. */
  @Nullable Match at(List<String> lines, int at) {
    if (at > 0 && !lines.get(at - 1).isBlank() && !isRow(lines.get(at - 1))) {
      return null;
    }
    boolean overlined = isRow(lines.get(at));
    int rowAt = at + (overlined ? 2 : 1);
    if (rowAt >= lines.size()) {
      return null;
    }
    String text = lines.get(rowAt - 1);
    String row = lines.get(rowAt).stripTrailing();
    boolean framed = overlined ? lines.get(at).strip().equals(row) : !text.startsWith(" ");
    if (!framed
        || text.isBlank()
        || isRow(text)
        || !isRow(row)
        || row.length() < Math.min(LONG_ENOUGH, text.strip().length())) {
      return null;
    }
    String style = row.substring(0, overlined ? 2 : 1);
    if (!styles.contains(style)) {
      styles.add(style);
    }
    return new Match(styles.indexOf(style) + 1, text.strip(), rowAt - at + 1);
  }

  static boolean isRow(String line) {
    String row = line.stripTrailing();
    return row.length() >= 2
        && MARKS.indexOf(row.charAt(0)) >= 0
        && row.chars().allMatch(mark -> mark == row.charAt(0));
  }
}
