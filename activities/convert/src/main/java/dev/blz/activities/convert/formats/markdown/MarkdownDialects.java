package dev.blz.activities.convert.formats.markdown;

import dev.blz.library.markdown.AtxHeading;
import dev.blz.library.markdown.ComponentNesting;
import dev.blz.library.markdown.HeadingId;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/** Turns what site generators add to Markdown into CommonMark: components, tags and heading ids. */
final class MarkdownDialects {
  private static final int MAX_HTML_HEADING_LINES = 12;
  private static final Pattern HTML_HEADING = Pattern.compile("\\s*+<h([1-6])[\\s>]");

  private MarkdownDialects() {}

  static String toCommonMark(String text) {
    List<String> lines = withoutComponentMargins(EmbeddedCode.fence(text.lines().toList()));
    MarkdownStructure structure = new MarkdownStructure(lines);
    StringBuilder result = new StringBuilder(text.length());
    for (int at = 0; at < lines.size(); at++) {
      String line = lines.get(at);
      int last = structure.kind(at) == LineKind.TEXT ? endOfHtmlHeading(lines, at) : -1;
      if (last >= 0) {
        line = fromHtmlHeading(String.join("\n", lines.subList(at, last + 1)));
        at = last;
      } else if (structure.kind(at) == LineKind.HEADING) {
        line = withStandardId(line);
      }
      result
          .append(structure.kind(at) == LineKind.CODE ? line : withoutSoftHyphens(line))
          .append('\n');
    }
    return result.toString();
  }

  /** A soft hyphen is invisible, but would keep a search from finding its word. */
  private static String withoutSoftHyphens(String text) {
    String plain = text.replace("\u00AD", "");
    return plain.contains("&shy;") ? plain.replaceAll("(?<=\\p{L})&shy;", "") : plain;
  }

  private static List<String> withoutComponentMargins(List<String> lines) {
    MarkdownStructure structure = new MarkdownStructure(lines);
    ComponentNesting components = new ComponentNesting();
    List<String> result = new ArrayList<>(lines.size());
    int margin = 0;
    for (int at = 0; at < lines.size(); at++) {
      String line = lines.get(at);
      if (structure.kind(at) != LineKind.CODE && structure.kind(at) != LineKind.FENCE_CLOSE) {
        margin = components.margin(line);
      }
      result.add(line.substring(Math.min(margin, line.length() - line.stripLeading().length())));
    }
    return result;
  }

  private static String withStandardId(String heading) {
    return HeadingId.of(heading.stripTrailing())
        .map(
            own ->
                heading.substring(0, heading.indexOf(own.text()))
                    + own.text()
                    + " {#"
                    + own.id()
                    + "}")
        .orElse(heading);
  }

  /** Returns the last line of an element such as {@code <h1>} that starts here, or else -1. */
  private static int endOfHtmlHeading(List<String> lines, int start) {
    Matcher opening = HTML_HEADING.matcher(lines.get(start));
    if (opening.lookingAt() && !EmbeddedCode.isIndentedCode(lines, start)) {
      for (int at = start; at < Math.min(lines.size(), start + MAX_HTML_HEADING_LINES); at++) {
        if (lines.get(at).contains("</h" + opening.group(1) + ">")) {
          return lines.get(at).strip().endsWith("</h" + opening.group(1) + ">") ? at : -1;
        }
      }
    }
    return -1;
  }

  /** A heading that is only a logo goes by the logo's description. */
  private static String fromHtmlHeading(String html) {
    Element heading = Jsoup.parseBodyFragment(html).body().child(0);
    heading.select("code").forEach(code -> code.text("`" + code.text() + "`"));
    String words = heading.hasText() ? heading.text() : heading.select("img").attr("alt").strip();
    if (words.isEmpty() || heading.nextElementSibling() != null) {
      return html;
    }
    String id = heading.id().matches("[^\\s{}]+") ? " {#" + heading.id() + "}" : "";
    int level = heading.tagName().charAt(1) - '0';
    return AtxHeading.line(
        level, words.replaceAll("<(?=[^`]*+(?:`[^`]*+`[^`]*+)*+$)", "&lt;") + id);
  }
}
