package dev.blz.activities.convert.formats.text;

import static java.util.Objects.requireNonNullElse;
import static java.util.regex.Matcher.quoteReplacement;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.library.page.Anchor;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads reStructuredText: sections, code, tables, and Sphinx's definitions and roles. */
public final class RestructuredTextReader {
  private static final int MAX_DEPTH = 32;
  private static final Pattern DIRECTIVE =
      Pattern.compile("\\.\\. ++((?:[\\w+.-]++:(?!:))?[\\w+.-]++)::(?: ++(.*))?");
  private static final Pattern LABEL = Pattern.compile("\\.\\. _([^:]++):");
  private static final Pattern VISIBLE_MARKUP = Pattern.compile("\\.\\. ++[_\\[|].*");
  private static final Pattern OPTION = Pattern.compile(":[\\w-]++:(?: .*)?");
  private static final Pattern TABLE = Pattern.compile("\\+[-=][-=+]++|=++ [= ]++");
  private static final Pattern LIST_MARK = Pattern.compile("^(?:[-*+]|#\\.|\\d{1,3}[.)]) ++");
  private static final Pattern LINK = Pattern.compile("`([^`<]++)<([^`>]++)>`__?");
  private static final Pattern ROLE =
      Pattern.compile("(?<![\\w`]):(?:\\w++:)?([\\w-]++):`[~!]?([^`<]++)(?:<[^`>]*+>)?`");
  private static final Set<String> CODE = Set.of("code", "code-block", "sourcecode");
  private static final Set<String> LITERAL =
      Set.of(
          "doctest", "testcode", "testoutput", "math", "parsed-literal", "productionlist", "raw");
  private static final Set<String> HIDDEN =
      Set.of(
          "index",
          "highlight",
          "currentmodule",
          "contents",
          "meta",
          "testsetup",
          "testcleanup",
          "tabularcolumns");
  private static final Set<String> DEFINITIONS =
      Set.of(
          "function",
          "method",
          "class",
          "attribute",
          "data",
          "exception",
          "property",
          "decorator",
          "classmethod",
          "staticmethod",
          "option",
          "cmdoption",
          "envvar",
          "macro",
          "type",
          "member",
          "var",
          "struct",
          "confval",
          "describe");

  private final DocumentBuilder document = new DocumentBuilder();
  private final UnderlinedHeadings underlines = new UnderlinedHeadings();
  private final DocumentLocation location;
  private @Nullable String label;

  private RestructuredTextReader(DocumentLocation location) {
    this.location = location;
  }

  public static Document read(String text, DocumentLocation location) {
    RestructuredTextReader reader = new RestructuredTextReader(location);
    reader.blocks(
        text.lines().map(line -> line.replace("\t", " ".repeat(8)).stripTrailing()).toList(), 0);
    return reader.document.build();
  }

  private void blocks(List<String> lines, int depth) {
    int at = 0;
    while (at < lines.size()) {
      if (depth > MAX_DEPTH || lines.get(at).isEmpty()) {
        document.text(lines.get(at++));
      } else {
        at = block(lines, at, depth);
      }
    }
  }

  /** Writes the block that starts at a line, and returns the line after it. */
  private int block(List<String> lines, int at, int depth) {
    String line = lines.get(at);
    UnderlinedHeadings.Match heading = depth == 0 ? underlines.find(lines, at) : null;
    if (heading != null) {
      document.heading(heading.level(), inline(heading.text()), label);
      label = null;
      return at + heading.lineCount();
    }
    if (line.startsWith(".. ") || line.equals("..")) {
      int end = endOfIndented(lines, at + 1, 0);
      explicitMarkup(line, dedented(lines.subList(at + 1, end)), depth);
      document.blank();
      return end;
    }
    label = null;
    if (line.startsWith(" ")) {
      int end = endOfIndented(lines, at, 0);
      blocks(dedented(lines.subList(at, end)), depth + 1);
      return end;
    }
    if (line.startsWith(">>>") || TABLE.matcher(line).matches()) {
      int end =
          at + (int) lines.subList(at, lines.size()).stream().takeWhile(l -> !l.isEmpty()).count();
      document.code(
          line.startsWith(">") ? "pycon" : "text", String.join("\n", lines.subList(at, end)));
      return end;
    }
    return prose(lines, at);
  }

  private int prose(List<String> lines, int at) {
    String line = lines.get(at);
    if (!line.endsWith("::")) {
      document.text(inline(line));
      return at + 1;
    }
    String lead = line.substring(0, line.length() - 2);
    document.text(inline(lead.isEmpty() || lead.endsWith(" ") ? lead : lead + ":"));
    Matcher mark = LIST_MARK.matcher(line);
    int end = endOfIndented(lines, at + 1, mark.find() ? mark.end() : 0);
    document.code("", String.join("\n", dedented(lines.subList(at + 1, end))));
    return end;
  }

  /** Writes a directive, a label or a footnote. Other explicit markup is a comment. */
  private void explicitMarkup(String line, List<String> body, int depth) {
    Matcher directive = DIRECTIVE.matcher(line);
    Matcher target = LABEL.matcher(line);
    if (directive.matches()) {
      String name = directive.group(1).toLowerCase(Locale.ROOT);
      String argument = requireNonNullElse(directive.group(2), "");
      directive(name.substring(name.indexOf(':') + 1), argument, body, depth);
    } else if (target.matches() && body.isEmpty()) {
      label = target.group(1).toLowerCase(Locale.ROOT).replaceAll("[\\W_]+", "-");
    } else if (VISIBLE_MARKUP.matcher(line).matches()) {
      document.text(inline(line.substring(3)));
      body.forEach(more -> document.text(inline(more)));
    }
  }

  private void directive(String name, String argument, List<String> body, int depth) {
    if (CODE.contains(name) || LITERAL.contains(name)) {
      List<String> code = body.stream().dropWhile(line -> OPTION.matcher(line).matches()).toList();
      String formula = name.equals("math") ? argument + "\n" : "";
      document.code(
          CODE.contains(name) ? argument : "", formula + String.join("\n", dedented(code)));
    } else if (DEFINITIONS.contains(name)) {
      document.blank();
      document.anchor(argument.split("[( =]", 2)[0], Anchor.Kind.DEFINITION);
      document.text("**`" + argument + "`**");
      blocks(body, depth + 1);
    } else if (!HIDDEN.contains(name)) {
      document.blank();
      document.text("**" + name + ":** " + inline(argument));
      blocks(body, depth + 1);
    }
  }

  private String inline(String text) {
    Matcher links = LINK.matcher(text);
    String linked =
        links.replaceAll(
            link -> quoteReplacement(location.markdownLink(link.group(1).strip(), link.group(2))));
    return ROLE.matcher(linked)
        .replaceAll(match -> quoteReplacement(role(match.group(1), match.group(2).strip())));
  }

  private static String role(String name, String words) {
    return switch (name) {
      case "ref", "doc", "term", "dfn", "abbr" -> words;
      case "pep", "rfc" -> name.toUpperCase(Locale.ROOT) + " " + words;
      default -> "`" + words + "`";
    };
  }

  /** Returns the line after the last one that is indented by more than {@code margin}. */
  private static int endOfIndented(List<String> lines, int from, int margin) {
    int end = from;
    for (int at = from;
        at < lines.size() && (lines.get(at).isEmpty() || indent(lines.get(at)) > margin);
        at++) {
      end = lines.get(at).isEmpty() ? end : at + 1;
    }
    return end;
  }

  private static List<String> dedented(List<String> lines) {
    Stream<String> nonEmpty = lines.stream().filter(line -> !line.isEmpty());
    int margin = nonEmpty.mapToInt(RestructuredTextReader::indent).min().orElse(0);
    return lines.stream().map(line -> line.isEmpty() ? line : line.substring(margin)).toList();
  }

  private static int indent(String line) {
    return line.length() - line.stripLeading().length();
  }
}
