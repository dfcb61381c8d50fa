package dev.blz.activities.convert.formats.markdown;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the imports, exports, comments and scripts in Markdown or MDX, which are not rendered. */
final class UnrenderedMarkdown {
  private static final Pattern IMPORT =
      Pattern.compile(
          "import\\s++(?:[\\w$*{},\\s]{1,2000}?\\sfrom\\s*+)?[\"'][^\"'\\n]++[\"'];?\\h*+(?:\\n|\\z)");
  private static final Pattern EXPORT =
      Pattern.compile("export\\s++(?:const|let|var|default|function|async|class|\\{|\\*)");
  private static final Map<String, String> HIDDEN =
      Map.of("<!--", "-->", "{/*", "*/}", "<script setup", "</script>", "<style", "</style>");

  private final String text;
  private final boolean mdx;
  private final Set<String> neverClosed = new HashSet<>();

  UnrenderedMarkdown(String text, boolean mdx) {
    this.text = text;
    this.mdx = mdx;
  }

  /** Returns the end of the generator syntax at {@code start}, or {@code start} if none. */
  int end(int start) {
    int end = start;
    for (int next = endOfOne(end); next > end; next = endOfOne(end)) {
      end = next;
      while (text.startsWith("\n", end)) {
        end++;
      }
    }
    return end;
  }

  private int endOfOne(int start) {
    Matcher imported = IMPORT.matcher(text).region(start, text.length());
    if (imported.lookingAt()) {
      return imported.end();
    }
    if (mdx && EXPORT.matcher(text).region(start, text.length()).lookingAt()) {
      return endOfStatement(start);
    }
    for (Map.Entry<String, String> hidden : HIDDEN.entrySet()) {
      if (text.startsWith(hidden.getKey(), start) && !neverClosed.contains(hidden.getKey())) {
        int closing = text.indexOf(hidden.getValue(), start);
        if (closing >= 0) {
          return closing + hidden.getValue().length();
        }
        neverClosed.add(hidden.getKey());
      }
    }
    return start;
  }

  /** Finds the first blank line outside brackets. Returns {@code start} if they never close. */
  private int endOfStatement(int start) {
    if (neverClosed.contains("export")) {
      return start;
    }
    int depth = 0;
    for (int at = start; at < text.length(); at++) {
      if ("({[".indexOf(text.charAt(at)) >= 0) {
        depth++;
      } else if (")}]".indexOf(text.charAt(at)) >= 0) {
        depth--;
      }
      if (depth <= 0 && (at == text.length() - 1 || text.startsWith("\n\n", at))) {
        return at + 1;
      }
    }
    neverClosed.add("export");
    return start;
  }
}
