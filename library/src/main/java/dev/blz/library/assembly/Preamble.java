package dev.blz.library.assembly;

import static dev.blz.library.text.ControlCharacters.oneLine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The lines above the first page of an assembled file. */
public final class Preamble {
  private Preamble() {}

  /** The name and the quoted summary, which a verbatim file lacks. */
  public static List<String> header(
      Layout layout, String name, @Nullable String summary, String origin) {
    if (layout == Layout.VERBATIM) {
      return List.of();
    }
    List<String> lines = new ArrayList<>(List.of("# " + oneLine(name), ""));
    if (summary != null && !summary.isBlank()) {
      lines.addAll(List.of("> " + oneLine(summary), ">"));
    }
    lines.add("> Documentation from " + oneLine(origin));
    return List.copyOf(lines);
  }

  /**
   * Returns the header and, in an assembled file, a table of contents. Pass no titles while a
   * revision grows, since each new title would move every line below it.
   */
  public static List<String> lines(Layout layout, List<String> header, List<String> titles) {
    List<String> lines = new ArrayList<>(header);
    if (layout == Layout.ASSEMBLED && !titles.isEmpty()) {
      lines.addAll(List.of("", "## Contents", ""));
      titles.forEach(title -> lines.add("- " + title));
    }
    return lines;
  }
}
