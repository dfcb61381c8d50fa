package dev.blz.activities.convert.llms;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the links in one line of Markdown, in time linear in its length. */
final class Inline {
  private static final Pattern ESCAPE = Pattern.compile("\\\\(\\p{Punct})");
  private static final Pattern SPACE = Pattern.compile("[\\h\\v\\p{Cc}]+");
  private static final Pattern INVISIBLE = Pattern.compile("[\\u200B\\uFEFF]|\\e\\[[\\d;]*+m");
  private static final Pattern BARE_URL = Pattern.compile("(?i)https?://[^\\s<>\"`|\\]]++");
  private static final Pattern TITLED = Pattern.compile(" [\"'(\\u201C\\u2018]");

  private Inline() {}

  /** A link and where it stands: from {@code start} up to {@code end}. */
  record Span(int start, int end, String text, String target) {}

  /** One line with single spaces and no control characters. */
  static String tidy(String text) {
    return SPACE.matcher(INVISIBLE.matcher(text).replaceAll("")).replaceAll(" ").strip();
  }

  /** The text of a title: links reduced to their words, without emphasis around it or escapes. */
  static String plain(String text) {
    StringBuilder words = new StringBuilder();
    int done = 0;
    for (Span link : links(text, Map.of())) {
      words.append(text, done, link.start()).append(link.text());
      done = link.end();
    }
    String bare = words.append(text, done, text.length()).toString().strip();
    for (String mark : List.of("**", "`")) {
      int inner = bare.length() - mark.length();
      if (bare.startsWith(mark) && inner > 0 && bare.indexOf(mark, mark.length()) == inner) {
        bare = bare.substring(mark.length(), inner);
      }
    }
    return unescape(bare);
  }

  /** The inline and reference links, without images; {@code references} is keyed in lower case. */
  static List<Span> links(String line, Map<String, String> references) {
    if (line.indexOf('[') < 0) {
      return List.of();
    }
    int[] partners = partners(line);
    List<Span> links = new ArrayList<>();
    int open = line.indexOf('[');
    while (open >= 0) {
      Span link = linkAt(line, open, partners, references);
      if (link != null && (open == 0 || line.charAt(open - 1) != '!')) {
        links.add(link);
      }
      open = line.indexOf('[', link == null ? open + 1 : link.end());
    }
    return links;
  }

  /** The URLs that are written out, without the punctuation that follows them. */
  static List<Span> bareUrls(String line) {
    List<Span> urls = new ArrayList<>();
    for (Matcher url = BARE_URL.matcher(line); url.find(); ) {
      int end = url.end();
      String punctuation = url.group().contains("(") ? ".,;:!?*'" : ".,;:!?*')";
      while (punctuation.indexOf(line.charAt(end - 1)) >= 0) {
        end--;
      }
      urls.add(new Span(url.start(), end, "", line.substring(url.start(), end)));
    }
    return urls;
  }

  private static @Nullable Span linkAt(
      String line, int open, int[] partners, Map<String, String> references) {
    int close = partners[open];
    int end = close > 0 && close + 1 < line.length() ? partners[close + 1] : 0;
    if (end == 0) {
      return null;
    }
    String text = line.substring(open + 1, close);
    String inside = line.substring(close + 2, end).strip();
    String target =
        line.charAt(end) == ')'
            ? destination(inside)
            : references.get((inside.isEmpty() ? text : inside).toLowerCase(Locale.ROOT));
    return target == null ? null : new Span(open, end + 1, text, target);
  }

  static String destination(String inside) {
    Matcher titled = TITLED.matcher(inside);
    String target =
        inside.startsWith("<") && inside.indexOf('>') > 0
            ? inside.substring(1, inside.indexOf('>'))
            : titled.find() && !inside.endsWith(".md")
                ? inside.substring(0, titled.start())
                : inside;
    return unescape(target).replace("&amp;", "&");
  }

  /** For each opening bracket or parenthesis the place of its closing one, else zero. */
  private static int[] partners(String line) {
    int[] partners = new int[line.length()];
    Deque<Integer> brackets = new ArrayDeque<>();
    Deque<Integer> parentheses = new ArrayDeque<>();
    boolean escaped = false;
    for (int i = 0; i < line.length(); i++) {
      char c = escaped ? ' ' : line.charAt(i);
      escaped = c == '\\';
      Deque<Integer> open = c == '[' || c == ']' ? brackets : parentheses;
      if (c == '[' || c == '(') {
        open.push(i);
      } else if ((c == ']' || c == ')') && !open.isEmpty()) {
        partners[open.pop()] = i;
      }
    }
    return partners;
  }

  private static String unescape(String text) {
    return text.indexOf('\\') < 0 ? text : ESCAPE.matcher(text).replaceAll("$1");
  }
}
