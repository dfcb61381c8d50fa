package dev.blz.activities.convert.formats.asciidoc;

import static java.util.Objects.requireNonNullElse;
import static java.util.regex.Matcher.quoteReplacement;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Entities;
import org.jsoup.parser.Parser;

/**
 * Applies the substitutions for text within a line. As in Asciidoctor, passthroughs are set aside
 * first, and each later step rewrites the HTML of the step before.
 */
final class AsciiDocInline {
  private static final String SPAN = "(\\S|\\S.{0,1000}?\\S)";
  private static final String ROLE = "(?:\\[[^\\[\\]\\n]{1,80}+])?";
  private static final Pattern MARKUP = Pattern.compile("[*_`#+$&<\\[{\\\\]|\\(\\(");
  private static final Pattern PASSTHROUGH =
      Pattern.compile(
          "(?s)(?<!\\\\)(?:\\+\\+\\+(.{1,2000}?)\\+\\+\\+|pass:[a-z,]*+\\[(.{0,2000}?)(?<!\\\\)]|\\+\\+(.{1,1000}?)\\+\\+|\\$\\$(.{1,1000}?)\\$\\$|(?<![\\w;:+])\\+"
              + SPAN
              + "\\+(?!\\w))");
  private static final Pattern SET_ASIDE = Pattern.compile("\uE000(\\d++)\uE001");
  private static final Pattern MACRO =
      Pattern.compile(
          "(?s)(?<![\\w\\\\])(?:(link|xref|mailto|image|icon|kbd|btn|menu|footnote|anchor|stem|latexmath|indexterm2?|linkgit):(?!:)|(?=https?://))([^\\s\\[\\]]{0,500}+)\\[(.{0,1000}?)(?<!\\\\)]");
  private static final Pattern CROSS_REFERENCE =
      Pattern.compile("(?s)(?<!\\\\)&lt;&lt;([\\w\"#/.:{].{0,300}?)(?:,\\s*+(.{1,300}?))?&gt;&gt;");
  private static final Pattern ANCHOR = Pattern.compile("\\[\\[\\[?([\\w:.-]++)(?:,[^]]*+)?]]]?");
  private static final Pattern INDEX_TERM = Pattern.compile("\\(\\(\\([^()]++\\)\\)\\)");
  private static final List<Quote> QUOTES =
      List.of(
          Quote.anywhere("**", "strong"),
          Quote.aroundWords("*", "strong"),
          new Quote("`\"", Pattern.compile("(?s)(?<!\\w)\"`" + SPAN + "`\""), "“$1”"),
          new Quote("`'", Pattern.compile("(?s)(?<!\\w)'`" + SPAN + "`'"), "‘$1’"),
          Quote.anywhere("``", "code"),
          Quote.aroundWords("`", "code"),
          Quote.anywhere("__", "em"),
          Quote.aroundWords("_", "em"),
          Quote.anywhere("##", "span"),
          Quote.aroundWords("#", "span"));

  private final DocumentAttributes attributes;
  private final AntoraComponent antora;

  /** {@code marks} is a text that every match has, which is much quicker to look for. */
  private record Quote(String marks, Pattern syntax, String html) {
    static Quote anywhere(String marks, String tag) {
      String quoted = Pattern.quote(marks);
      return new Quote(
          marks,
          Pattern.compile("(?s)(?<!\\\\)" + ROLE + quoted + "(.{1,1000}?)" + quoted),
          "<" + tag + ">$1</" + tag + ">");
    }

    static Quote aroundWords(String mark, String tag) {
      String quoted = Pattern.quote(mark);
      return new Quote(
          mark,
          Pattern.compile("(?sU)(?<![\\w;:}&\\\\])" + ROLE + quoted + SPAN + quoted + "(?!\\w)"),
          "<" + tag + ">$1</" + tag + ">");
    }
  }

  AsciiDocInline(DocumentAttributes attributes, AntoraComponent antora) {
    this.attributes = attributes;
    this.antora = antora;
  }

  void write(Element parent, String text) {
    if (!MARKUP.matcher(text).find()) {
      parent.appendText(text);
      return;
    }
    List<String> setAside = new ArrayList<>();
    String html = withQuotes(escape(attributes.substitute(withoutPassthroughs(text, setAside))));
    html = INDEX_TERM.matcher(withMacros(html)).replaceAll("").replaceAll("(?m) \\+$", "<br>");
    parent.append(restore(html.replaceAll("\\\\(?=[*_`#+]|&lt;&lt;|https?:)", ""), setAside));
  }

  /** Returns what a reader sees of code in which markup is switched on. */
  String textOfCode(String code, boolean quotes, boolean macros) {
    List<String> setAside = new ArrayList<>();
    String html = escape(macros ? withoutPassthroughs(code, setAside) : code);
    html = quotes ? withQuotes(html) : html;
    return Jsoup.parseBodyFragment("<pre>\n" + restore(macros ? withMacros(html) : html, setAside))
        .body()
        .wholeText();
  }

  /** Decodes the numbered characters that attributes such as {@code {plus}} stand for. */
  static String withCharacters(String text) {
    return Pattern.compile("&#\\d{2,3};")
        .matcher(text)
        .replaceAll(found -> quoteReplacement(Parser.unescapeEntities(found.group(), false)));
  }

  /** Gives each reference without text the title of the section that it points at. */
  static void nameCrossReferences(Element body) {
    Map<String, String> titles = new HashMap<>();
    body.select("h1, h2, h3, h4, h5, h6")
        .forEach(heading -> titles.putIfAbsent("#" + heading.id(), heading.text()));
    for (Element link : body.select("a[href]:empty")) {
      link.text(titles.getOrDefault(link.attr("href"), link.attr("title")));
    }
  }

  private static String withoutPassthroughs(String text, List<String> setAside) {
    return PASSTHROUGH
        .matcher(text)
        .replaceAll(
            found -> {
              int group =
                  IntStream.rangeClosed(1, found.groupCount())
                      .filter(each -> found.group(each) != null)
                      .findFirst()
                      .orElseThrow();
              boolean isHtml = group <= 2 && !found.group().matches("(?s)pass:[a-z,]*c.*");
              setAside.add(
                  isHtml
                      ? found.group(group).replace("\\]", "]")
                      : Entities.escape(found.group(group)));
              return "\uE000" + (setAside.size() - 1) + "\uE001";
            });
  }

  private static String restore(String html, List<String> setAside) {
    return SET_ASIDE
        .matcher(html)
        .replaceAll(
            found -> {
              int index =
                  found.group(1).length() < 8 ? Integer.parseInt(found.group(1)) : setAside.size();
              return index < setAside.size() ? quoteReplacement(setAside.get(index)) : "";
            });
  }

  /** A character reference that the author wrote stays one. */
  private static String escape(String text) {
    return text.replaceAll("&(?!#?\\w{2,8};)", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
  }

  private static String withQuotes(String text) {
    String html = text;
    for (Quote quote : QUOTES) {
      html =
          html.contains(quote.marks())
              ? quote.syntax().matcher(html).replaceAll(quote.html())
              : html;
    }
    return html;
  }

  private String withMacros(String text) {
    if (!text.contains("[") && !text.contains("&lt;&lt;")) {
      return text;
    }
    String html =
        MACRO
            .matcher(text)
            .replaceAll(
                found ->
                    quoteReplacement(
                        macro(
                            requireNonNullElse(found.group(1), "link"),
                            found.group(2),
                            found.group(3).replace("\\]", "]"))));
    html =
        CROSS_REFERENCE
            .matcher(html)
            .replaceAll(
                found ->
                    quoteReplacement(
                        crossReference(found.group(1), requireNonNullElse(found.group(2), ""))));
    return ANCHOR.matcher(html).replaceAll("<span id='$1'></span>");
  }

  private String macro(String name, String target, String inside) {
    String words =
        inside
            .replaceFirst("(?s)(?:^|,\\s*+)(?:window|role|opts|title|id|xrefstyle)=.*", "")
            .replaceFirst("(?s)^\"(.*)\"$", "$1")
            .replaceFirst("\\^$", "");
    return switch (name) {
      case "link" -> link(target, words.isEmpty() ? target : words, target);
      case "mailto" -> link("mailto:" + target, words.isEmpty() ? target : words, target);
      case "xref" -> crossReference(target, words);
      case "image" -> AttributeList.of(inside).position(0);
      case "kbd", "stem", "latexmath" -> "<code>" + inside + "</code>";
      case "btn" -> "<strong>" + inside + "</strong>";
      case "menu" ->
          "<strong>" + target + (inside.isEmpty() ? "" : " &gt; " + inside) + "</strong>";
      case "footnote" -> inside.isEmpty() ? "" : " (" + inside + ")";
      case "anchor" -> "<span id='" + target.replace("'", "") + "'></span>";
      case "icon" -> target;
      case "linkgit" -> target + "(" + inside + ")";
      case "indexterm2" -> inside;
      default -> "";
    };
  }

  private String crossReference(String target, String words) {
    String[] parts = target.split("#", 2);
    boolean otherFile =
        !parts[0].isEmpty()
            && (parts.length == 2 || parts[0].endsWith(".adoc") || parts[0].contains("$"));
    String file =
        otherFile ? antora.linkTo(parts[0].contains(".") ? parts[0] : parts[0] + ".adoc") : "";
    String fragment = parts.length == 2 ? parts[1] : otherFile ? "" : target;
    return link(file + (fragment.isEmpty() ? "" : "#" + fragment), words, target);
  }

  /** {@code fallback} is shown if the link has no words and leads to no section of this page. */
  private static String link(String url, String words, String fallback) {
    return "<a href=\"%s\" title=\"%s\">%s</a>"
        .formatted(url.replace("\"", "%22"), fallback.replace("\"", ""), words);
  }
}
