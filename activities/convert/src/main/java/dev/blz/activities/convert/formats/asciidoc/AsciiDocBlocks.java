package dev.blz.activities.convert.formats.asciidoc;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.Indentation;
import dev.blz.activities.convert.formats.richtext.RichText;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** Parses sections, paragraphs and delimited blocks, each with the attribute lines above it. */
final class AsciiDocBlocks {
  private static final int MAX_DEPTH = 32;
  private static final Pattern HEADING =
      Pattern.compile("(={1,6}|#{1,6})\\h++(\\S.*?)(?: \\1)?(?: *\\[\\[([^]]++)]])?");
  private static final Pattern ANCHOR = Pattern.compile("\\[\\[([^\\s,\\]]++)(?:,.*)?]]");
  private static final Pattern ATTRIBUTES = Pattern.compile("\\[(|[\\w.#%{,\"'].*)]");
  private static final Pattern TITLE = Pattern.compile("\\.(\\.?[^\\s.].*)");
  private static final Pattern DELIMITER =
      Pattern.compile("([-.=*_+/])\\1{3,}+|--|[|,:!]={3,}+|```[\\w+#, -]*+");
  private static final Pattern MACRO =
      Pattern.compile("(image|video|audio|toc)::(\\S*?)\\[(.*)]|'{3,}+|<{3,}+|[-*_]{3}|\\+");
  private static final Pattern ADMONITION =
      Pattern.compile("(NOTE|TIP|IMPORTANT|WARNING|CAUTION)(?:: ++|$)");

  private final DocumentAttributes attributes;
  private final AsciiDocInline inline;
  private final Callouts callouts = new Callouts();
  private int depth;

  AsciiDocBlocks(DocumentAttributes attributes, AsciiDocInline inline) {
    this.attributes = attributes;
    this.inline = inline;
  }

  void parse(List<String> lines, Element parent) {
    for (int at = 0; at < lines.size(); ) {
      at = next(lines, at, parent, false);
    }
  }

  /** Writes the next block, and returns the line after it. In a list, an item ends a paragraph. */
  int next(List<String> lines, int start, Element parent, boolean inList) {
    AttributeList list = new AttributeList();
    int at = start;
    while (at < lines.size() && readMetadata(lines.get(at), list)) {
      at++;
    }
    if (at == lines.size()) {
      return at;
    }
    if (depth > MAX_DEPTH) {
      RichText.code(parent, "", String.join("\n", lines.subList(at, lines.size())));
      return lines.size();
    }
    depth++;
    int end = inList ? at : heading(lines, at, list, parent);
    if (end == at) {
      list.get("id").ifPresent(id -> parent.appendElement("span").id(id));
      list.get("title").ifPresent(title -> inline.write(RichText.label(parent), title));
      end = block(lines, at, list, parent, inList);
    }
    depth--;
    return end;
  }

  /** Whether this line ends a paragraph by starting another block. */
  static boolean startsBlock(String line) {
    return DELIMITER.matcher(line).matches()
        || ANCHOR.matcher(line).matches()
        || ATTRIBUTES.matcher(line).matches();
  }

  static boolean isComment(String line) {
    return line.startsWith("//") && !line.startsWith("///");
  }

  /** Returns the level of a title that is underlined by the next line, or else 0. */
  static int underlinedLevel(String title, String underline) {
    boolean fits =
        underline.length() > 1
            && Math.abs(underline.length() - title.length()) < 2
            && underline.chars().allMatch(mark -> mark == underline.charAt(0));
    return fits
            && title.matches("[^.\\s].*")
            && title.chars().anyMatch(Character::isLetterOrDigit)
            && !startsBlock(title)
        ? "=-~^+".indexOf(underline.charAt(0)) + 1
        : 0;
  }

  /** Applies the attribute {@code indent}. */
  static List<String> reindented(List<String> lines, AttributeList list) {
    return list.get("indent")
        .filter(width -> width.matches("\\d{1,2}"))
        .map(
            width -> Indentation.add(" ".repeat(Integer.parseInt(width)), Indentation.strip(lines)))
        .orElse(lines);
  }

  private boolean readMetadata(String line, AttributeList list) {
    Matcher anchor = ANCHOR.matcher(line);
    Matcher bracketed = ATTRIBUTES.matcher(line);
    Matcher title = TITLE.matcher(line);
    if (anchor.matches()) {
      list.put("id", attributes.substitute(anchor.group(1)));
    } else if (bracketed.matches()) {
      list.add(attributes.substitute(bracketed.group(1)));
    } else if (title.matches()) {
      list.put("title", title.group(1));
    } else {
      return line.isEmpty() || isComment(line) || attributes.apply(line);
    }
    return true;
  }

  /** Returns {@code at} if there is no heading. */
  private int heading(List<String> lines, int at, AttributeList list, Element parent) {
    Matcher marked = HEADING.matcher(lines.get(at));
    boolean oneLine = marked.matches();
    int level =
        oneLine
            ? marked.group(1).length()
            : at + 1 < lines.size() ? underlinedLevel(lines.get(at), lines.get(at + 1)) : 0;
    if (level == 0) {
      return at;
    }
    callouts.forget();
    Element heading = RichText.heading(parent, level + attributes.levelOffset());
    inline.write(heading, oneLine ? marked.group(2) : lines.get(at));
    heading.id(
        list.get("id")
            .or(() -> Optional.ofNullable(oneLine ? marked.group(3) : null))
            .orElseGet(() -> generatedId(heading.text())));
    return at + (oneLine ? 1 : 2);
  }

  private String generatedId(String title) {
    String separator = attributes.get("idseparator").orElse("_");
    String words =
        title
            .toLowerCase(Locale.ROOT)
            .replaceAll("[^\\p{L}\\p{N}_ .-]", "")
            .replaceAll("[ .-]+", " ")
            .strip();
    return attributes.get("idprefix").orElse("_") + words.replace(" ", separator);
  }

  private int block(
      List<String> lines, int at, AttributeList list, Element parent, boolean inList) {
    String line = lines.get(at);
    Matcher macro = MACRO.matcher(line);
    if (DELIMITER.matcher(line).matches()) {
      int length =
          lines.subList(at + 1, lines.size()).indexOf(line.startsWith("```") ? "```" : line);
      int last = length < 0 ? lines.size() : at + 1 + length;
      delimited(line, lines.subList(at + 1, last), list, parent);
      return last + 1;
    }
    if (macro.matches()) {
      parent
          .appendElement("p")
          .text(macro.group(3) == null ? "" : AttributeList.of(macro.group(3)).position(0));
      return at + 1;
    }
    boolean verbatim = isVerbatim(list);
    if (!verbatim && AsciiDocLists.startsItem(line)) {
      return new AsciiDocLists(this, inline, callouts, lines).parse(at, parent);
    }
    int end = at + 1;
    while (end < lines.size()
        && !lines.get(end).isEmpty()
        && !lines.get(end).equals("+")
        && (verbatim || !startsBlock(lines.get(end)))
        && !(inList && !verbatim && AsciiDocLists.startsItem(lines.get(end)))) {
      end++;
    }
    List<String> text = lines.subList(at, end);
    if (verbatim || (Character.isWhitespace(line.charAt(0)) && !list.style().equals("normal"))) {
      code(verbatim ? text : Indentation.strip(text), list, parent);
    } else {
      paragraph(text, list, parent);
    }
    return end;
  }

  private static boolean isVerbatim(AttributeList list) {
    return list.style()
        .matches("source|listing|literal|verse|synopsis|stem|latexmath|asciimath|plantuml|mermaid");
  }

  private void paragraph(List<String> lines, AttributeList list, Element parent) {
    String text =
        lines.stream()
            .filter(line -> !isComment(line))
            .collect(joining(list.hasOption("hardbreaks") ? " +\n" : "\n"));
    Matcher admonition = ADMONITION.matcher(text);
    if (admonition.lookingAt()) {
      inline.write(
          RichText.admonition(parent, admonition.group(1)).appendElement("p"),
          text.substring(admonition.end()));
    } else if (!list.style().equals("comment")) {
      inline.write(container(list, false, parent).appendElement("p"), text);
    }
  }

  private void delimited(String delimiter, List<String> lines, AttributeList list, Element parent) {
    char mark = delimiter.charAt(0);
    if (mark == '/' || list.style().equals("comment")) {
      return;
    }
    if (mark == '`') {
      listing(
          parent, delimiter.substring(3).replaceFirst(",.*", "").strip(), String.join("\n", lines));
    } else if ("|,:!".indexOf(mark) >= 0) {
      new AsciiDocTable(this, inline, list).write(mark, lines, parent);
    } else if (isVerbatim(list) || ((mark == '-' || mark == '.') && !delimiter.equals("--"))) {
      code(lines, list, parent);
    } else if (mark == '+') {
      parent.appendElement("div").append(String.join("\n", lines)).select("script, style").remove();
    } else {
      parse(lines, container(list, mark == '_', parent));
      if (list.style().equals("quote")) {
        inline.write(
            parent.appendElement("p"),
            (list.position(1) + " " + list.position(2)).strip().replaceFirst("^(?=.)", "— "));
      }
    }
  }

  private static Element container(AttributeList list, boolean quoted, Element parent) {
    return ADMONITION.matcher(list.style()).matches()
        ? RichText.admonition(parent, list.style())
        : parent.appendElement(quoted || list.style().equals("quote") ? "blockquote" : "div");
  }

  /** Code is taken as written, unless {@code subs} asks for attributes or markup in it. */
  private void code(List<String> lines, AttributeList list, Element parent) {
    String code = String.join("\n", reindented(lines, list));
    String subs = list.get("subs").orElse(list.style().equals("verse") ? "normal" : "");
    if (subs.matches(".*(?<!-)\\b(?:attributes|normal|a)\\b.*")) {
      code = AsciiDocInline.withCharacters(attributes.substitute(code));
    }
    if (subs.matches(".*(?<!-)\\b(?:quotes|macros|normal)\\b.*")) {
      code =
          inline.textOfCode(
              code, subs.matches(".*(?:quotes|normal).*"), subs.matches(".*(?:macros|normal).*"));
    }
    boolean source = list.style().matches("source|");
    listing(
        parent,
        source && !list.position(1).isEmpty()
            ? list.position(1)
            : list.style().equals("source") ? attributes.get("source-language").orElse("") : "",
        code);
  }

  private void listing(Element parent, String language, String code) {
    RichText.code(parent, language, code.replaceFirst("\\A\\s*\\n", ""));
    if (code.contains(">")) {
      callouts.find(requireNonNull(parent.lastElementChild()).child(0));
    }
  }
}
