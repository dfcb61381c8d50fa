package dev.blz.activities.convert.formats.text;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds headings underlined with punctuation. Each new underline style is one level deeper. */
public final class UnderlinedHeadings {
  private static final String MARKS = "=-~^\"'`#*+_:.";

  /** An underline of this length may be shorter than its heading. */
  private static final int SUFFICIENT_LENGTH = 4;

  private final List<String> styles = new ArrayList<>();

  public record Match(int level, String text, int lineCount) {}

  /** Returns the heading that starts at this line, if there is one. */
  public @Nullable Match find(List<String> lines, int at) {
    if (at > 0 && !lines.get(at - 1).isBlank() && !isUnderline(lines.get(at - 1))) {
      return null;
    }
    boolean overlined = isUnderline(lines.get(at));
    int underlineAt = at + (overlined ? 2 : 1);
    if (underlineAt >= lines.size()) {
      return null;
    }
    String text = lines.get(underlineAt - 1);
    String underline = lines.get(underlineAt).stripTrailing();
    boolean aligned = overlined ? lines.get(at).strip().equals(underline) : !text.startsWith(" ");
    if (!aligned
        || text.isBlank()
        || isUnderline(text)
        || !isUnderline(underline)
        || underline.length() < Math.min(SUFFICIENT_LENGTH, text.strip().length())) {
      return null;
    }
    String style = underline.substring(0, overlined ? 2 : 1);
    if (!styles.contains(style)) {
      styles.add(style);
    }
    return new Match(styles.indexOf(style) + 1, text.strip(), underlineAt - at + 1);
  }

  private static boolean isUnderline(String line) {
    String underline = line.stripTrailing();
    return underline.length() >= 2
        && MARKS.indexOf(underline.charAt(0)) >= 0
        && underline.chars().allMatch(mark -> mark == underline.charAt(0));
  }
}
