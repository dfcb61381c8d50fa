package dev.blz.activities.convert.llms;

import dev.blz.library.markdown.LinkSyntax;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A link with its text as written, and its position in a line. {@code end} is exclusive. */
record LinkSpan(int start, int end, String text, String target) {
  private static final Pattern ESCAPE = Pattern.compile("\\\\(\\p{Punct})");
  private static final Pattern BARE_URL = Pattern.compile("(?i)https?://[^\\s<>\"`|\\]]++");
  private static final Pattern TITLE_START = Pattern.compile(" [\"'(\\u201C\\u2018]");

  /** Finds inline and reference links, but no images. Keys of {@code references} are lower case. */
  static List<LinkSpan> findLinks(String line, Map<String, String> references) {
    int open = line.indexOf('[');
    if (open < 0) {
      return List.of();
    }
    // An escaped backslash, as in [\\](url), does not escape the bracket after it.
    int[] closers = LinkSyntax.matchBrackets(line.replace("\\\\", "  "));
    List<LinkSpan> links = new ArrayList<>();
    while (open >= 0) {
      LinkSpan link = linkAt(line, open, closers, references);
      if (link != null && !line.startsWith("!", open - 1)) {
        links.add(link);
      }
      open = line.indexOf('[', link == null ? open + 1 : link.end());
    }
    return links;
  }

  /** Finds URLs in plain text, without the punctuation that follows them. */
  static List<LinkSpan> findBareUrls(String line) {
    List<LinkSpan> urls = new ArrayList<>();
    for (Matcher url = BARE_URL.matcher(line); url.find(); ) {
      int end = url.end();
      String punctuation = url.group().contains("(") ? ".,;:!?*'" : ".,;:!?*')";
      while (punctuation.indexOf(line.charAt(end - 1)) >= 0) {
        end--;
      }
      urls.add(new LinkSpan(url.start(), end, "", line.substring(url.start(), end)));
    }
    return urls;
  }

  private static @Nullable LinkSpan linkAt(
      String line, int open, int[] closers, Map<String, String> references) {
    int close = closers[open];
    int end = close > 0 && close + 1 < line.length() ? closers[close + 1] : 0;
    if (end == 0) {
      return null;
    }
    String text = line.substring(open + 1, close);
    String inside = line.substring(close + 2, end).strip();
    String target =
        line.charAt(end) == ')'
            ? destination(inside)
            : references.get((inside.isEmpty() ? text : inside).toLowerCase(Locale.ROOT));
    return target == null ? null : new LinkSpan(open, end + 1, text, target);
  }

  /** Sites list file names with spaces, so a space ends a destination only before a title. */
  static String destination(String inside) {
    Matcher title = TITLE_START.matcher(inside);
    int titleStart = title.find() && !inside.endsWith(".md") ? title.start() : -1;
    return unescape(LinkSyntax.destination(inside, titleStart)).replace("&amp;", "&");
  }

  static String unescape(String text) {
    return text.indexOf('\\') < 0 ? text : ESCAPE.matcher(text).replaceAll("$1");
  }
}
