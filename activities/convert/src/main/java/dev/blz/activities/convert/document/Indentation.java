package dev.blz.activities.convert.document;

import java.util.List;

/** Measures and changes the indentation of lines. */
public final class Indentation {
  private static final int TAB_WIDTH = 8;

  private Indentation() {}

  public static int of(String line) {
    return line.length() - line.stripLeading().length();
  }

  /** Returns the line after the last one that is indented by more than {@code margin}. */
  public static int endOfBlock(List<String> lines, int from, int margin) {
    int end = from;
    for (int at = from;
        at < lines.size() && (lines.get(at).isBlank() || of(lines.get(at)) > margin);
        at++) {
      end = lines.get(at).isBlank() ? end : at + 1;
    }
    return end;
  }

  /** Removes the indentation that all lines share. */
  public static List<String> strip(List<String> lines) {
    return strip(
        lines,
        lines.stream().filter(line -> !line.isBlank()).mapToInt(Indentation::of).min().orElse(0));
  }

  /** Removes up to {@code width} characters of white space from each line. */
  public static List<String> strip(List<String> lines, int width) {
    return lines.stream().map(line -> line.substring(Math.min(width, of(line)))).toList();
  }

  public static String strip(String text) {
    return String.join("\n", strip(text.lines().toList()));
  }

  /** Puts a margin before each line that is not empty. */
  public static List<String> add(String margin, List<String> lines) {
    return lines.stream()
        .map(line -> line.isEmpty() ? margin.stripTrailing() : margin + line)
        .toList();
  }

  public static String expandTabs(String line) {
    if (line.indexOf('\t') < 0) {
      return line;
    }
    StringBuilder expanded = new StringBuilder();
    for (int at = 0; at < line.length(); at++) {
      if (line.charAt(at) == '\t') {
        expanded.append(" ".repeat(TAB_WIDTH - expanded.length() % TAB_WIDTH));
      } else {
        expanded.append(line.charAt(at));
      }
    }
    return expanded.toString();
  }

  /** Makes spaces of the no-break spaces in a margin, which text pasted from a web page has. */
  public static String withPlainSpaces(String line) {
    int end = 0;
    while (end < line.length() && (line.charAt(end) == ' ' || line.charAt(end) == '\u00A0')) {
      end++;
    }
    return line.lastIndexOf('\u00A0', end - 1) < 0 ? line : " ".repeat(end) + line.substring(end);
  }
}
