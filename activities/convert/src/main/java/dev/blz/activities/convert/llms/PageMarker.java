package dev.blz.activities.convert.llms;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.markdown.AtxHeading;
import dev.blz.library.markdown.FrontMatterSyntax;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The lines that start a page in a full text. {@code target} is the page's URL as written. */
record PageMarker(Style style, int lineCount, @Nullable String title, @Nullable String target) {
  private static final int MAX_LINE_CHARS = 2_500;

  private static final String URL = "(?:https?://|/)[^\\s<>\"]*+";
  private static final Pattern SOURCE =
      Pattern.compile(
          "(?i)(?:<!--|[>#]++)?\\h*+[*_]*+(?:(?:source|page|canonical)[ _-]?url|source|url|doc-content|permalink)[*_]*+:[*_]*+\\h*+"
              + "(?:\\[[^\\]]*+]\\((\\S+)\\)|<?("
              + URL
              + ")>?)\\h*+(?:-->)?");
  private static final Pattern BEGIN =
      Pattern.compile(
          "(?i:(?:[-=*]{2,}+|<!--|<{2,}+)\\h*+(?:BEGIN|START)(?: OF)?(?:[ _](?:CONTENT|PAGE|DOC|DOCUMENT|FILE|ARTICLE)\\b|(?=:?\\h++(?:/|https?:))))(.*)"
              + "|<(?:doc|page|document)((?:\\h++\\w++=\"[^\"]*+\"){0,9})\\h*+>.*|={3,}+\\h*+(/[^\\s=]*+)\\h*+={3,}+|<\\|[\\w-]*page[\\w-]*\\|>");
  private static final Pattern END =
      Pattern.compile("(?i)(?:[-=*]{2,}+|<!--|[<>]{2,}+)\\h*+END\\b.*|.*</(?:doc|page|document)>");
  private static final Pattern URL_IN_BEGIN =
      Pattern.compile(
          "(?:^|[\\s:(]|(?:url|src|href|source|path)=\")((?:https?://|/)[^\\s<>\")]*+)");
  private static final Pattern TITLE_IN_BEGIN = Pattern.compile("title=\"([^\"]++)\"");
  private static final Pattern FIELD =
      Pattern.compile("\\h*+([A-Za-z][\\w -]{0,40}):(?:\\h++(.*))?");
  private static final FrontMatterSyntax FRONT_MATTER =
      new FrontMatterSyntax(PageMarker::isRule, FIELD, 60);
  private static final Pattern URL_KEY =
      Pattern.compile("(?i)((source|page|canonical)[ _-]?)?url|source|permalink|canonical|html");
  private static final Pattern TITLE_WITH_URL =
      Pattern.compile("\\[(.+)]\\(((?:https?://|/)\\S*)\\)|(.+) \\(((?:https?://|/)[^\\s()]++)\\)");
  private static final Pattern RULE = Pattern.compile("-{3,}+|={3,}+");
  private static final Pattern CODE_LINE_FRAGMENT = Pattern.compile("#L\\d+");

  enum Style {
    /** A begin line, such as {@code --- BEGIN CONTENT ---} or {@code <doc>}. */
    BEGIN,
    FRONT_MATTER,
    /** A heading with its URL, or with a {@code Source:} line below it. */
    HEADING,
    /** A {@code Source:} line above the page. */
    SOURCE_FIRST
  }

  /** Returns the marker that starts on the current line, if there is one. */
  static Optional<PageMarker> at(LookaheadLines lines) {
    String line = line(lines, 0);
    if (line.isEmpty()) {
      return Optional.empty();
    }
    return switch (line.charAt(0)) {
      case '#' -> heading(lines, line).or(() -> sourceFirst(lines, line));
      case '-', '=' -> begin(line).or(() -> frontMatter(lines));
      case '<', '*' -> begin(line).or(() -> sourceFirst(lines, line));
      default -> sourceFirst(lines, line);
    };
  }

  static boolean isEnd(String line) {
    String text = line.strip();
    return text.length() < MAX_LINE_CHARS && END.matcher(text).matches();
  }

  static boolean isRule(String line) {
    return RULE.matcher(line.strip()).matches();
  }

  /** Returns the URL of a line that has only {@code Source: URL} or a variant of it. */
  static Optional<String> sourceIn(String line) {
    int colon = line.indexOf(':');
    if (colon < 0 || colon > 30 || line.length() > MAX_LINE_CHARS) {
      return Optional.empty();
    }
    Matcher source = SOURCE.matcher(line.strip());
    return source.matches() && !CODE_LINE_FRAGMENT.matcher(line).find()
        ? Optional.of(requireNonNullElse(source.group(1), source.group(2)))
        : Optional.empty();
  }

  private static Optional<PageMarker> begin(String line) {
    Matcher begin = BEGIN.matcher(line);
    if (!begin.matches()) {
      return Optional.empty();
    }
    String rest =
        Stream.of(begin.group(1), begin.group(2), begin.group(3), "")
            .filter(Objects::nonNull)
            .findFirst()
            .orElseThrow();
    Matcher url = URL_IN_BEGIN.matcher(rest);
    Matcher title = TITLE_IN_BEGIN.matcher(rest);
    String target = url.find() ? url.group(1) : null;
    return Optional.of(
        new PageMarker(Style.BEGIN, 1, title.find() ? title.group(1) : null, target));
  }

  private static Optional<PageMarker> frontMatter(LookaheadLines lines) {
    int length = FRONT_MATTER.lineCount(i -> line(lines, i));
    String title = null;
    String url = null;
    for (int i = 1; i < length - 1; i++) {
      String line = line(lines, i);
      Matcher field = FIELD.matcher(line);
      if (field.matches()) {
        String value = fieldValue(field.group(2), line(lines, i + 1));
        boolean nested = line.startsWith(" ") && !field.group(1).equals("html");
        if (title == null && !nested && field.group(1).equalsIgnoreCase("title")) {
          title = value;
        } else if (url == null
            && !nested
            && URL_KEY.matcher(field.group(1)).matches()
            && value.matches(URL + "|[\\w./-]+\\.(md|html)")) {
          url = value;
        }
      } else if (!line.isEmpty() && !line.startsWith(" ") && !line.startsWith("- ")) {
        return Optional.empty();
      }
    }
    return title == null && url == null
        ? Optional.empty()
        : Optional.of(new PageMarker(Style.FRONT_MATTER, length, title, url));
  }

  /** Reads a YAML scalar, which generators fold onto the next line when it is long. */
  private static String fieldValue(@Nullable String written, String nextLine) {
    String value = requireNonNullElse(written, "");
    value = value.matches("[>|][-+]?") ? nextLine.strip() : value;
    return value.replaceFirst("^([\"'])(.*)\\1$", "$2");
  }

  private static Optional<PageMarker> heading(LookaheadLines lines, String line) {
    AtxHeading heading = LineText.heading(line).filter(found -> found.level() <= 2).orElse(null);
    if (heading == null) {
      return Optional.empty();
    }
    int below = nextNonEmpty(lines, 0);
    if (line(lines, below).startsWith(">") && sourceIn(line(lines, below)).isEmpty()) {
      below = nextNonEmpty(lines, below);
    }
    Optional<String> source = sourceIn(line(lines, below));
    // A source above a begin line belongs to that page, so this heading is only an introduction.
    if (source.isPresent() && begin(line(lines, nextNonEmpty(lines, below))).isEmpty()) {
      return Optional.of(new PageMarker(Style.HEADING, below + 1, heading.text(), source.get()));
    }
    Matcher titled = TITLE_WITH_URL.matcher(heading.text());
    if (heading.level() > 1 || !titled.matches()) {
      return Optional.empty();
    }
    int group = titled.group(1) != null ? 1 : 3;
    return Optional.of(
        new PageMarker(Style.HEADING, 1, titled.group(group), titled.group(group + 1)));
  }

  private static Optional<PageMarker> sourceFirst(LookaheadLines lines, String line) {
    String url = sourceIn(line).orElse(null);
    if (url == null) {
      return Optional.empty();
    }
    int below = nextNonEmpty(lines, 0);
    String next = line(lines, below);
    if (begin(next).isPresent()) {
      return Optional.of(new PageMarker(Style.BEGIN, below + 1, null, url));
    }
    return next.startsWith("# ") || isRule(next) || next.startsWith("Title:")
        ? Optional.of(new PageMarker(Style.SOURCE_FIRST, 1, null, url))
        : Optional.empty();
  }

  private static int nextNonEmpty(LookaheadLines lines, int after) {
    int next = after + 1;
    while (next < after + 4 && line(lines, next).isEmpty()) {
      next++;
    }
    return next;
  }

  private static String line(LookaheadLines lines, int distance) {
    String line = lines.peek(distance);
    return line == null ? "" : line.length() > MAX_LINE_CHARS ? "\u2026" : line.stripTrailing();
  }
}
