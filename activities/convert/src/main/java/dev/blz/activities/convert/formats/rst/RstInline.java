package dev.blz.activities.convert.formats.rst;

import static java.util.Objects.requireNonNullElse;
import static java.util.regex.Matcher.quoteReplacement;

import dev.blz.activities.convert.document.SafeText;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

/**
 * Writes emphasis, literals, roles and references. It waits until all blocks have been read, since
 * a target or a substitution may be defined below its use.
 */
final class RstInline {
  private static final int MAX_INDIRECTION = 4;
  private static final String ROLE_NAME = "[\\w.+-]{1,40}+(?::[\\w.+-]{1,40}+)?";
  private static final Pattern MARKUP =
      Pattern.compile(
          "(?s)\\\\(?<escaped>.)|(?<![\\p{Alnum}*`|_])(?:"
              + "``(?<literal>\\S.{0,1000}?)(?<=\\S)``(?!`)"
              + "|\\*\\*(?<strong>\\S.{0,1000}?)(?<=\\S)\\*\\*"
              + "|\\*(?<emphasis>[^\\s*'\")\\]].{0,500}?)(?<=[^\\s\\\\])\\*"
              + "|(?::(?<role>"
              + ROLE_NAME
              + "):|(?<target>_))?`(?<phrase>[^\\s`].{0,1000}?)(?<=[^\\s\\\\]|\\\\\\\\)`(?:(?<link>__?)|:(?<suffix>"
              + ROLE_NAME
              + "):)?"
              + "|\\|(?<substitution>[^\\s|][^|]{0,100}+)\\|(?<substitutionLink>__?)?"
              + "|(?<footnote>\\[[\\w#*.-]{1,60}+])_"
              + "|(?<word>\\p{Alnum}[\\w.+-]{0,100}?)(?<wordLink>__?)"
              + ")(?![\\p{Alnum}_])");
  private static final Pattern TITLED = Pattern.compile("(?s)(?:(.*\\S)\\s++)?<([^<>]++)>");
  private static final Set<String> PROSE_ROLES =
      Set.of(
          "ref",
          "numref",
          "term",
          "abbr",
          "guilabel",
          "menuselection",
          "sub",
          "subscript",
          "title",
          "title-reference",
          "download",
          "index",
          "user");

  private final List<Span> spans = new ArrayList<>();
  private final Map<String, String> targets = new HashMap<>();
  private final Deque<String> anonymousTargets = new ArrayDeque<>();
  private final Map<String, RstDirective> substitutions = new HashMap<>();

  private record Span(Element parent, String text) {}

  /** The id that docutils makes of a label or a title. */
  static String idOf(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{N}]+", "-")
        .replaceAll("^-|-$", "");
  }

  /** The file that Sphinx means by a document's name. */
  static String documentLink(String name) {
    return name.contains("://") || name.endsWith(".rst") || name.endsWith(".md")
        ? name
        : name + ".rst";
  }

  void add(Element parent, String text) {
    spans.add(new Span(parent, text));
  }

  /** A target without a URL names the place where it stands. */
  void defineTarget(String name, String url) {
    if (name.equals("_")) {
      anonymousTargets.add(url);
    } else {
      targets.putIfAbsent(key(name), url.isEmpty() ? "#" + idOf(name) : url);
    }
  }

  void defineSubstitution(String name, RstDirective definition) {
    substitutions.put(key(name), definition);
  }

  void writeAll() {
    for (Span span : spans) {
      if (span.parent().tagName().matches("h\\d")) {
        defineTarget(span.text(), "");
      }
    }
    spans.forEach(span -> write(span.parent(), span.text(), 0));
  }

  private void write(Element parent, String text, int depth) {
    Matcher markup = MARKUP.matcher(text);
    int copied = 0;
    while (markup.find()) {
      parent.appendText(text.substring(copied, markup.start()));
      writeMarkup(parent, markup, depth);
      copied = markup.end();
    }
    parent.appendText(text.substring(copied));
  }

  private void writeMarkup(Element parent, Matcher markup, int depth) {
    if (markup.group("escaped") != null) {
      parent.appendText(markup.group("escaped").strip());
    } else if (markup.group("literal") != null) {
      parent.appendElement("code").text(markup.group("literal"));
    } else if (markup.group("strong") != null) {
      parent.appendElement("strong").text(unescape(markup.group("strong")));
    } else if (markup.group("emphasis") != null) {
      parent.appendElement("em").text(unescape(markup.group("emphasis")));
    } else if (markup.group("footnote") != null) {
      parent.appendText(markup.group("footnote"));
    } else if (markup.group("substitution") != null) {
      substitute(parent, markup, depth);
    } else if (markup.group("word") != null) {
      Optional<String> url = urlOf(markup.group("word"), markup.group("wordLink"));
      link(parent, url).appendText(url.isPresent() ? markup.group("word") : markup.group());
    } else if (markup.group("link") != null) {
      reference(parent, markup.group("phrase"), markup.group("link"));
    } else if (markup.group("target") != null) {
      parent.appendText(markup.group("phrase"));
    } else {
      String role =
          requireNonNullElse(
              markup.group("role"), requireNonNullElse(markup.group("suffix"), "code"));
      role(parent, role.substring(role.indexOf(':') + 1), markup.group("phrase"));
    }
  }

  private void reference(Element parent, String phrase, String underscores) {
    Matcher titled = TITLED.matcher(phrase);
    if (!titled.matches()) {
      link(parent, urlOf(phrase, underscores)).appendText(unescape(phrase));
      return;
    }
    String target =
        titled.group(2).endsWith("_") ? titled.group(2) : titled.group(2).replaceAll("\\s", "");
    String words = requireNonNullElse(titled.group(1), target);
    defineTarget(underscores.length() == 1 ? words : target, target);
    link(parent, follow(target)).appendText(unescape(words));
  }

  private static void role(Element parent, String role, String phrase) {
    Matcher titled = TITLED.matcher(phrase);
    boolean hasTitle =
        titled.matches() && titled.group(1) != null && !role.matches("code|literal|math|samp");
    String words =
        hasTitle
            ? titled.group(1)
            : phrase.replaceFirst("^~[\\w.]*\\.|^[~!]|^\\.(?=\\w)(?=.*[A-Z])", "");
    String shown = role.matches("math|code") ? phrase : unescape(words);
    switch (role) {
      case "doc" ->
          link(parent, Optional.of(documentLink(hasTitle ? titled.group(2) : phrase)))
              .appendText(shown);
      case "pep", "rfc" ->
          parent.appendText(hasTitle ? shown : role.toUpperCase(Locale.ROOT) + " " + shown);
      case "issue", "pr", "gh" -> parent.appendText(hasTitle ? shown : "#" + shown);
      case "math" -> parent.appendElement("code").text(shown);
      case "emphasis", "dfn" -> parent.appendElement("em").text(shown);
      case "strong" -> parent.appendElement("strong").text(shown);
      case "sup", "superscript" -> parent.appendElement("sup").text(shown);
      default ->
          (PROSE_ROLES.contains(role) ? parent : parent.appendElement("code")).appendText(shown);
    }
  }

  private void substitute(Element parent, Matcher markup, int depth) {
    String name = markup.group("substitution");
    RstDirective definition = substitutions.get(key(name));
    if (definition == null || depth > 1) {
      parent.appendText(markup.group());
      return;
    }
    Element holder =
        link(
            parent,
            markup.group("substitutionLink") == null
                ? definition.option("target")
                : urlOf(name, markup.group("substitutionLink")));
    switch (definition.name()) {
      case "replace" -> write(holder, definition.argument(), depth + 1);
      case "unicode" -> holder.appendText(characters(definition.argument()));
      case "raw" ->
          holder.appendText(" " + Jsoup.parse(String.join(" ", definition.body())).text());
      default -> holder.appendText(definition.option("alt").orElse(name));
    }
  }

  private static String characters(String codes) {
    return Pattern.compile("(?i)(?:0x|U\\+?|\\\\[xu]|&#x)(\\p{XDigit}{1,5}+);? ?")
        .matcher(codes.replaceFirst(" \\.\\..*", ""))
        .replaceAll(
            code -> quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
  }

  private Optional<String> urlOf(String name, String underscores) {
    return Optional.ofNullable(
            underscores.length() == 2 ? anonymousTargets.poll() : targets.get(key(name)))
        .flatMap(this::follow);
  }

  /** A target that ends in an underscore names another target. */
  private Optional<String> follow(String target) {
    String url = target;
    for (int steps = 0; url != null && url.endsWith("_") && !url.contains("/"); steps++) {
      url = steps < MAX_INDIRECTION ? targets.get(key(url.replaceAll("`|_$", ""))) : null;
    }
    return Optional.ofNullable(url);
  }

  private static Element link(Element parent, Optional<String> url) {
    return url.map(found -> parent.appendElement("a").attr("href", found)).orElse(parent);
  }

  private static String key(String name) {
    return SafeText.line(name).replace("`", "").toLowerCase(Locale.ROOT);
  }

  private static String unescape(String text) {
    return text.replaceAll("\\\\\\s|\\\\(.)", "$1");
  }
}
