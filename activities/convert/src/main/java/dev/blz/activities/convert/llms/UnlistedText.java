package dev.blz.activities.convert.llms;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/** Collects the lines of an {@code llms.txt} that are not entries, under their own headings. */
final class UnlistedText {
  /** Less than this only introduces the list. */
  private static final int MIN_PROSE_CHARS = 300;

  private final List<String> lines = new ArrayList<>();

  /** The headings, by level, that no text has followed yet. */
  private final NavigableMap<Integer, String> pendingHeadings = new TreeMap<>();

  private long proseChars;
  private boolean hasCode;

  void addHeading(int level, String line) {
    pendingHeadings.tailMap(level, true).clear();
    pendingHeadings.put(level, line);
  }

  /** A line that {@code counts} is more than the summary, which the index keeps anyway. */
  void add(String line, boolean counts) {
    for (String heading : pendingHeadings.values()) {
      addBlank();
      lines.add(heading);
      addBlank();
    }
    pendingHeadings.clear();
    lines.add(line);
    proseChars += counts ? line.length() : 0;
  }

  void addCode(String line) {
    add(line, true);
    hasCode = true;
  }

  void addBlank() {
    if (!lines.isEmpty() && !lines.get(lines.size() - 1).isEmpty()) {
      lines.add("");
    }
  }

  Optional<String> toMarkdown() {
    return hasCode || proseChars >= MIN_PROSE_CHARS
        ? Optional.of(String.join("\n", lines).stripTrailing())
        : Optional.empty();
  }
}
