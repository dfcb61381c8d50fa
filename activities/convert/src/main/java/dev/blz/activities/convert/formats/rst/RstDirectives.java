package dev.blz.activities.convert.formats.rst;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.Indentation;
import dev.blz.activities.convert.formats.richtext.RichText;
import dev.blz.activities.convert.include.Includes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Writes the directives of docutils, of Sphinx and of its common extensions. */
final class RstDirectives {
  private static final Pattern CODE_NAME =
      Pattern.compile("code|code-?block|sourcecode|code-tab|code-cell|prompt");
  private static final Pattern PYTHON_NAME =
      Pattern.compile("doctest|testcode|ipython3?|jupyter-(?:execute|input)|plot|exec.*|.*-plot");
  private static final Pattern LITERAL_NAME =
      Pattern.compile("testoutput|jupyter-output|graphviz|(?:di)?graph|mermaid|uml|math");
  private static final Pattern DOCTEST_FLAGS = Pattern.compile(" *+# ?doctest:.*|^ *+<BLANKLINE>$");
  private static final Pattern CODE_LINE =
      Pattern.compile(
          "^(?:\\$|import|from \\S++ import|#include) |[;{}]$|^\\s*+[\\w.\\[\\]]++ ?= |^\\s*+[\\w.]++\\(.*\\)$|^(?:def|class|for|if|while|with) .*:$");
  private static final Pattern TOCTREE_ENTRY = Pattern.compile("(.+?) *<(.+)>");
  private static final Set<String> HIDDEN =
      Set.of(
          "index",
          "contents",
          "meta",
          "testsetup",
          "testcleanup",
          "tabularcolumns",
          "role",
          "default-role",
          "default-domain",
          "sectnum",
          "sectionauthor",
          "moduleauthor",
          "codeauthor",
          "program",
          "title",
          "target-notes");
  private static final Set<String> TRANSPARENT =
      Set.of(
          "only",
          "ifconfig",
          "container",
          "compound",
          "rst-class",
          "cssclass",
          "glossary",
          "hlist",
          "tabs",
          "tab-set",
          "grid",
          "grid-item",
          "div",
          "epigraph",
          "highlights",
          "pull-quote");
  private static final Set<String> TITLED =
      Set.of(
          "admonition",
          "topic",
          "sidebar",
          "rubric",
          "centered",
          "table",
          "tab",
          "group-tab",
          "tab-item",
          "dropdown",
          "card",
          "grid-item-card");
  private static final Set<String> ADMONITIONS =
      Set.of(
          "note",
          "warning",
          "tip",
          "hint",
          "important",
          "caution",
          "attention",
          "danger",
          "error",
          "todo",
          "seealso");
  private static final Map<String, String> VERSION_NOTES =
      Map.of(
          "versionadded",
          "Added in version",
          "versionchanged",
          "Changed in version",
          "versionremoved",
          "Removed in version",
          "deprecated",
          "Deprecated since version");

  private final RstBlocks blocks;
  private final RstInline inline;
  private final RstTables tables;
  private final RstIncludes included;
  private final SphinxDefinitions definitions;
  private final Autodoc autodoc;
  private String defaultLanguage = "";

  RstDirectives(RstBlocks blocks, RstInline inline, RstTables tables, Includes includes) {
    this.blocks = blocks;
    this.inline = inline;
    this.tables = tables;
    this.included = new RstIncludes(blocks, includes);
    this.definitions = new SphinxDefinitions(blocks);
    this.autodoc = new Autodoc(blocks, definitions, includes);
  }

  /** Writes code. Sphinx hides the comments and markers that only steer a doctest. */
  void code(Element parent, String language, List<String> lines) {
    boolean doctest =
        lines.stream()
            .filter(line -> !line.isEmpty())
            .limit(1)
            .anyMatch(line -> line.startsWith(">>>"));
    Stream<String> shown =
        lines.stream().map(line -> doctest ? DOCTEST_FLAGS.matcher(line).replaceFirst("") : line);
    RichText.code(
        parent,
        !language.isEmpty() ? language : doctest ? "pycon" : defaultLanguage,
        shown.collect(joining("\n")));
  }

  void write(RstDirective directive, Element parent) {
    String name = directive.name();
    if (HIDDEN.contains(name) || directive.options().containsKey("hide")) {
      return;
    }
    directive.option("caption").ifPresent(caption -> inline.add(RichText.label(parent), caption));
    if (SphinxDefinitions.handles(directive)) {
      definitions.write(directive, parent);
    } else if (Autodoc.handles(directive)) {
      autodoc.write(directive, parent);
    } else if (!writeCode(directive, parent) && !writeProse(directive, parent)) {
      writeOther(directive, parent);
    }
  }

  private boolean writeCode(RstDirective directive, Element parent) {
    String name = directive.name();
    if (directive.options().containsKey("no-trim-doctest-flags")) {
      RichText.code(parent, "pycon", String.join("\n", directive.body()));
    } else if (CODE_NAME.matcher(name).matches()) {
      // The blank line after the language is often forgotten.
      List<String> code =
          directive.arguments().size() > 1
              ? directive.argumentsAndBody().stream().skip(1).toList()
              : directive.content();
      code(parent, directive.argument().replaceFirst(" .*", ""), Indentation.strip(code));
    } else if (PYTHON_NAME.matcher(name).matches() && !directive.content().isEmpty()) {
      code(parent, name.equals("doctest") ? "pycon" : "python", directive.body());
    } else if (LITERAL_NAME.matcher(name).matches()) {
      code(
          parent,
          name.matches("math|mermaid") ? name : "text",
          name.equals("math") ? directive.argumentsAndBody() : directive.body());
    } else if (name.equals("parsed-literal")) {
      inline.add(
          parent.appendElement("pre").appendElement("code"),
          String.join("\n", Indentation.strip(directive.argumentsAndBody())));
    } else if (name.equals("productionlist")) {
      code(parent, "text", productions(directive.argumentsAndBody()));
    } else {
      return false;
    }
    return true;
  }

  private boolean writeProse(RstDirective directive, Element parent) {
    String name = directive.name();
    if (TRANSPARENT.contains(name) || name.equals("class")) {
      blocks.parse(directive.body(), parent);
    } else if (ADMONITIONS.contains(name)) {
      blocks.parse(
          directive.argumentsAndBody(),
          RichText.admonition(parent, name.replace("seealso", "see also")));
    } else if (TITLED.contains(name)) {
      inline.add(RichText.label(parent), directive.argument());
      blocks.parse(directive.body(), parent.appendElement("div"));
    } else if (VERSION_NOTES.containsKey(name) && !directive.arguments().isEmpty()) {
      List<String> text = new ArrayList<>(directive.argumentsAndBody());
      String[] words = text.get(0).split(" ", 2);
      text.set(
          0,
          "*"
              + VERSION_NOTES.get(name)
              + " "
              + words[0]
              + (text.size() + words.length > 2 ? ":* " : ".*")
              + (words.length > 1 ? words[1] : ""));
      blocks.parse(text, parent.appendElement("div"));
    } else {
      return false;
    }
    return true;
  }

  private void writeOther(RstDirective directive, Element parent) {
    switch (directive.name()) {
      case "highlight", "highlightlang" -> defaultLanguage = directive.argument();
      case "include", "mdinclude" -> included.include(directive, parent);
      case "literalinclude" -> included.literalInclude(directive, parent);
      case "list-table", "flat-table" -> {
        inline.add(RichText.label(parent), directive.argument());
        tables.listTable(directive, parent);
      }
      case "csv-table" -> {
        inline.add(RichText.label(parent), directive.argument());
        included
            .contentOf(directive, parent)
            .ifPresent(text -> tables.csvTable(directive, text, parent));
      }
      case "raw" -> {
        if (directive.argument().contains("html")) {
          included
              .contentOf(directive, parent)
              .ifPresent(
                  html ->
                      parent.appendElement("div").append(html).select("script, style").remove());
        }
      }
      case "image", "figure" -> {
        directive.option("alt").ifPresent(alt -> parent.appendElement("p").text(alt));
        blocks.parse(directive.body(), parent.appendElement("div"));
      }
      case "toctree" ->
          directive.argumentsAndBody().stream()
              .filter(entry -> !entry.isBlank())
              .forEach(entry -> toctreeEntry(entry.strip(), parent));
      default -> unknown(directive, parent);
    }
  }

  private static void toctreeEntry(String entry, Element parent) {
    Matcher titled = TOCTREE_ENTRY.matcher(entry);
    String target = titled.matches() ? titled.group(2) : entry;
    RichText.listItem(parent, 0, false)
        .appendElement("a")
        .attr("href", RstInline.documentLink(target))
        .text(titled.matches() ? titled.group(1) : entry);
  }

  /** Content that looks like code is kept as it is written, and any other is read as prose. */
  private void unknown(RstDirective directive, Element parent) {
    Element line = parent.appendElement("p");
    line.appendElement("strong").text(directive.name() + ":");
    inline.add(line.appendText(" ").appendElement("span"), directive.argument());
    directive
        .options()
        .forEach(
            (key, value) -> inline.add(RichText.listItem(parent, 0, false), key + ": " + value));
    List<String> body = directive.body();
    long codeLines = body.stream().filter(each -> CODE_LINE.matcher(each).find()).count();
    boolean hasMarkup =
        body.stream()
            .anyMatch(each -> each.endsWith("::") || each.stripLeading().startsWith(".. "));
    if (!hasMarkup && codeLines * 3 >= body.stream().filter(each -> !each.isEmpty()).count()) {
      code(parent, "text", body);
    } else {
      blocks.parse(body, parent.appendElement("div"));
    }
  }

  /** Lays out a grammar as Sphinx does, with each {@code name: rule} as {@code name ::= rule}. */
  private static List<String> productions(List<String> lines) {
    List<String[]> rules =
        lines.stream()
            .filter(line -> line.contains(":"))
            .map(line -> line.replaceAll("`(?:~[\\w-]*+:)?([\\w-]++)`", "$1").split(":", 2))
            .toList();
    int width = rules.stream().mapToInt(rule -> rule[0].strip().length()).max().orElse(0);
    return rules.stream()
        .map(
            rule ->
                rule[0].strip()
                    + " ".repeat(width - rule[0].strip().length())
                    + (rule[0].isBlank() ? "    " : " ::=")
                    + " "
                    + rule[1])
        .toList();
  }
}
