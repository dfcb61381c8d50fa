package dev.blz.library.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What stands above the pages of an assembled file. */
public final class Preamble {
  private static final Pattern LINE_BREAKS = Pattern.compile("[\\s\\p{Cc}\\u2028\\u2029]+");

  private Preamble() {}

  /** The name and the quoted summary. */
  public static List<String> header(String name, @Nullable String summary, String origin) {
    List<String> lines = new ArrayList<>(List.of("# " + oneLine(name), ""));
    if (summary != null && !summary.isBlank()) {
      lines.addAll(List.of("> " + oneLine(summary), ">"));
    }
    lines.add("> Documentation from " + oneLine(origin));
    return List.copyOf(lines);
  }

  /** Left out while a revision grows, since each new title would move every line below it. */
  public static List<String> contents(List<String> titles) {
    List<String> lines = new ArrayList<>(List.of("", "## Contents", ""));
    titles.forEach(title -> lines.add("- " + title));
    return lines;
  }

  public static String oneLine(String text) {
    return LINE_BREAKS.matcher(text).replaceAll(" ").strip();
  }
}
