package dev.blz.activities.extract.http;

import dev.blz.activities.web.WebUrls;
import dev.blz.library.markdown.CodeFence;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import okhttp3.HttpUrl;

/**
 * Judges the Markdown that a site offers in place of a page's HTML. It is often the page's source,
 * without the code samples and tables that components and includes add to it.
 */
final class MarkdownTwins {
  private static final double MIN_WORD_SHARE = 0.6;
  private static final int MIN_MISSING_WORDS = 20;
  private static final Pattern LINK_TARGET = Pattern.compile("]\\([^\\s)]*+\\)");
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]{3,}+");
  private static final Pattern PLACEHOLDER =
      Pattern.compile(
          "(?m)^\\h*+(?:<[A-Z][\\w.]*+\\h*+(?:/>|(?:src|file|path|name|example|code|id)=.*/>)"
              + "|<<< |--8<--|\\{[{%][<%]?\\h*+#?(?:include|snippet|code)|\\{\\* |::: \\w++\\.|\\[!(?:INCLUDE|code))");

  private MarkdownTwins() {}

  /** Whether a twin is worth comparing with its HTML, which costs a request. */
  static boolean looksIncomplete(String source) {
    return PLACEHOLDER.matcher(source).find()
        || source.lines().allMatch(line -> line.isBlank() || line.startsWith("#"));
  }

  /** Whether the converted HTML has more code than the twin, or many words that the twin lacks. */
  static boolean lacksContentOf(String twin, String html) {
    Set<String> words = wordsOf(html);
    int shown = words.size();
    words.retainAll(wordsOf(twin));
    boolean lacksWords =
        words.size() < MIN_WORD_SHARE * shown
            && (shown - words.size() >= MIN_MISSING_WORDS || looksIncomplete(twin));
    return lacksWords || codeOnlyIn(html, twin) > codeOnlyIn(twin, html);
  }

  private static Set<String> wordsOf(String markdown) {
    String text = LINK_TARGET.matcher(markdown).replaceAll("]").toLowerCase(Locale.ROOT);
    return WORD.matcher(text)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toCollection(HashSet::new));
  }

  /** Counts the characters in the lines of code that the other text does not have. */
  private static int codeOnlyIn(String markdown, String other) {
    Set<String> known = other.lines().map(MarkdownTwins::bare).collect(Collectors.toSet());
    int chars = 0;
    CodeFence fence = null;
    for (String line : markdown.lines().toList()) {
      if (fence == null) {
        fence = CodeFence.openedBy(line);
      } else if (fence.isClosedBy(line)) {
        fence = null;
      } else if (!known.contains(bare(line))) {
        chars += bare(line).length();
      }
    }
    return chars;
  }

  private static String bare(String line) {
    return line.replaceAll("^[\\s>]++|\\s++", "");
  }

  /** The URLs at which the HTML of a Markdown file may be, the likeliest first. */
  static List<String> htmlUrlsOf(String markdownUrl) {
    HttpUrl url = WebUrls.withoutFragment(HttpUrl.get(markdownUrl));
    String bare = url.encodedPath().replaceFirst("(?i)\\.(mdx?|markdown)$", "");
    String folder = bare.replaceFirst("/(index|README)(\\.html)?$", "/");
    List<String> paths =
        folder.endsWith("/")
            ? List.of(folder, bare)
            : bare.endsWith(".html") ? List.of(bare) : List.of(bare, bare + ".html", bare + "/");
    return paths.stream().map(path -> url.newBuilder().encodedPath(path).toString()).toList();
  }
}
