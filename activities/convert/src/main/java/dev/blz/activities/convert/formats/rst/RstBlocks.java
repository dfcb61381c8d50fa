package dev.blz.activities.convert.formats.rst;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.document.Indentation;
import dev.blz.activities.convert.formats.richtext.RichText;
import dev.blz.activities.convert.formats.text.UnderlinedHeadings;
import dev.blz.activities.convert.include.Includes;
import dev.blz.library.markdown.CodeFence;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;

/** Parses the blocks of reStructuredText: sections, paragraphs, lists and literal blocks. */
final class RstBlocks {
  private static final int MAX_DEPTH = 32;
  private static final Pattern BULLET = Pattern.compile("[-*+•‣⁃](?: ++|$)");
  private static final Pattern ENUMERATOR =
      Pattern.compile("\\(?(\\d{1,4}|#|[a-zA-Z]|[ivx]{2,4}|[IVX]{2,4})[.)](?: ++|$)");
  private static final Pattern FIELD = Pattern.compile(":((?:\\\\.|[^:`\\\\]){1,200}+):(?: ++|$)");
  private static final Pattern OPTION =
      Pattern.compile(
          "((?:--?\\w[\\w-]*+(?:[ =](?:<[^>]*+>|\\w[\\w-]*+))?(?:, )?){1,8}+)(?:  ++|$)");
  private static final Pattern TRANSITION = Pattern.compile("(\\p{Punct})\\1{3,}+");
  private static final Pattern TARGET =
      Pattern.compile("\\.\\. ++_(`[^`]++`|(?:\\\\.|[^:\\\\]){1,300}+):(?: ++(.*))?");
  private static final Pattern FOOTNOTE = Pattern.compile("\\.\\. ++(\\[[^]\\s]++])(?: ++|$)");
  private static final Pattern SUBSTITUTION =
      Pattern.compile("\\.\\. ++\\|([^|]++)\\| ++([\\w-]++):: *+(.*)");

  private final RstInline inline;
  private final RstDirectives directives;
  private final RstTables tables;
  private final UnderlinedHeadings underlines = new UnderlinedHeadings();
  private final List<String> labels = new ArrayList<>();
  private int depth;

  RstBlocks(RstInline inline, Includes includes) {
    this.inline = inline;
    this.tables = new RstTables(this);
    this.directives = new RstDirectives(this, inline, tables, includes);
  }

  static List<String> linesOf(String text) {
    return text.lines()
        .map(line -> Indentation.expandTabs(Indentation.withPlainSpaces(line)).stripTrailing())
        .toList();
  }

  /** Appends the blocks to the parent. The lines have no common indentation. */
  void parse(List<String> lines, Element parent) {
    if (depth > MAX_DEPTH) {
      RichText.code(parent, "", String.join("\n", lines));
      return;
    }
    depth++;
    for (int at = 0; at < lines.size(); ) {
      at = lines.get(at).isEmpty() ? at + 1 : block(lines, at, parent);
    }
    depth--;
  }

  /** Writes the block that starts at a line, and returns the line after it. */
  private int block(List<String> lines, int at, Element parent) {
    String line = lines.get(at);
    if (line.startsWith(".. ") || line.equals("..") || line.startsWith("__ ")) {
      boolean emptyComment = line.equals("..") && lineAt(lines, at + 1).isEmpty();
      int end = emptyComment ? at + 1 : Indentation.endOfBlock(lines, at + 1, 0);
      explicitMarkup(
          line.replaceFirst("^__ ", ".. __: "),
          Indentation.strip(lines.subList(at + 1, end)),
          parent);
      return end;
    }
    boolean mayBeTitle = parent.nameIs("body") && !line.equals("```");
    UnderlinedHeadings.Match heading =
        mayBeTitle ? underlines.find(lines.subList(at, lines.size()), 0) : null;
    if (heading != null) {
      Element title = RichText.heading(parent, heading.level());
      if (!labels.isEmpty()) {
        title.id(labels.remove(labels.size() - 1));
      }
      labels.forEach(label -> title.appendElement("span").id(label));
      labels.clear();
      inline.add(title, heading.text());
      return at + heading.lineCount();
    }
    labels.forEach(label -> parent.appendElement("span").id(label));
    labels.clear();
    if (line.startsWith(" ")) {
      int end = Indentation.endOfBlock(lines, at, 0);
      List<String> body = Indentation.strip(lines.subList(at, end));
      boolean indentedList = BULLET.matcher(body.get(0)).lookingAt() || isEnumerated(body, 0);
      parse(body, parent.appendElement(indentedList ? "div" : "blockquote"));
      return end;
    }
    int end = listItem(lines, at, parent);
    end = end > at ? end : tables.parse(lines, at, parent);
    end = end > at ? end : preformatted(lines, at, parent);
    return end > at ? end : paragraphOrTerm(lines, at, parent);
  }

  /** Returns {@code at} if no item of a bullet, numbered, field or option list starts there. */
  private int listItem(List<String> lines, int at, Element parent) {
    String line = lines.get(at);
    Matcher bullet = BULLET.matcher(line);
    Matcher enumerator = ENUMERATOR.matcher(line);
    Matcher field = FIELD.matcher(line);
    Matcher option = OPTION.matcher(line);
    if (bullet.lookingAt()) {
      return itemBody(lines, at, bullet.end(), true, RichText.listItem(parent, 0, false));
    }
    if (enumerator.lookingAt() && isEnumerated(lines, at)) {
      Element item = RichText.listItem(parent, 0, true);
      if (item.previousElementSibling() == null && enumerator.group(1).matches("\\d+")) {
        requireNonNull(item.parent()).attr("start", enumerator.group(1));
      }
      return itemBody(lines, at, enumerator.end(), true, item);
    }
    if (field.lookingAt()) {
      Element item = RichText.listItem(parent, 0, false);
      int end = itemBody(lines, at, field.end(), false, item);
      Element first = item.firstElementChild();
      Element start = first != null && first.nameIs("p") ? first : item.prependElement("p");
      inline.add(start.prependText(" ").prependElement("strong"), field.group(1) + ":");
      return end;
    }
    if (option.lookingAt()
        && (option.end() < line.length() || lineAt(lines, at + 1).startsWith(" "))) {
      parent.appendElement("dt").appendElement("code").text(option.group(1));
      return itemBody(lines, at, option.end(), false, parent.appendElement("dd"));
    }
    return at;
  }

  /** A sentence such as "A. Einstein was…" is no list, which shows in its unindented next line. */
  private static boolean isEnumerated(List<String> lines, int at) {
    String next = lineAt(lines, at + 1);
    return ENUMERATOR.matcher(lines.get(at)).lookingAt()
        && (next.isEmpty() || next.startsWith(" ") || ENUMERATOR.matcher(next).lookingAt());
  }

  /** {@code aligned} says whether later lines line up with the text after the marker. */
  private int itemBody(List<String> lines, int at, int textStart, boolean aligned, Element item) {
    int end = Indentation.endOfBlock(lines, at + 1, 0);
    String first = lines.get(at).substring(textStart);
    List<String> rest = lines.subList(at + 1, end);
    List<String> body = new ArrayList<>(List.of(first));
    boolean opensCode = first.endsWith("::") && !aligned && lineAt(lines, at + 1).isEmpty();
    body.addAll(
        opensCode
            ? rest
            : aligned && !first.isEmpty()
                ? Indentation.strip(rest, textStart)
                : Indentation.strip(rest));
    parse(body, item);
    return end;
  }

  /** Reads a doctest, a line block, a transition, or a Markdown fence as docstrings may have. */
  private int preformatted(List<String> lines, int at, Element parent) {
    String line = lines.get(at);
    CodeFence fence = line.startsWith("```") ? CodeFence.openedBy(line) : null;
    if (fence != null) {
      int last =
          IntStream.range(at + 1, lines.size())
              .filter(each -> fence.isClosedBy(lines.get(each)))
              .findFirst()
              .orElse(lines.size());
      directives.code(parent, line.replace("`", "").strip(), lines.subList(at + 1, last));
      return last + 1;
    }
    if (TRANSITION.matcher(line).matches() && lineAt(lines, at + 1).isEmpty()) {
      return at + 1;
    }
    if (!line.startsWith(">>>") && !line.startsWith("| ") && !line.equals("|")) {
      return at;
    }
    List<String> block =
        lines.subList(at, lines.size()).stream().takeWhile(each -> !each.isEmpty()).toList();
    if (line.startsWith(">")) {
      directives.code(parent, "pycon", block);
    } else {
      Element paragraph = parent.appendElement("p");
      for (String verse : String.join("\n", block).split("(?m)^\\|(?: |$)", -1)) {
        inline.add(paragraph.appendElement("span"), verse);
        paragraph.appendElement("br");
      }
    }
    return at + block.size();
  }

  private int paragraphOrTerm(List<String> lines, int at, Element parent) {
    int end = at + 1;
    while (end < lines.size()
        && !lines.get(end).isEmpty()
        && !lines.get(end).startsWith(" ")
        && !lines.get(end).startsWith("```")) {
      end++;
    }
    String text = String.join("\n", lines.subList(at, end));
    if (text.endsWith("::") && !text.endsWith("\\::")) {
      String lead = text.substring(0, text.length() - 2);
      inline.add(
          parent.appendElement("p"),
          lead.isEmpty() || lead.matches("(?s).*\\s") ? lead : lead + ":");
      return literalBlock(lines, end, parent);
    }
    if (!lineAt(lines, end).startsWith(" ")) {
      inline.add(parent.appendElement("p"), text);
      return end;
    }
    int last = Indentation.endOfBlock(lines, end, 0);
    inline.add(parent.appendElement(end == at + 1 ? "dt" : "p"), text);
    parse(Indentation.strip(lines.subList(end, last)), parent.appendElement("dd"));
    return last;
  }

  /** A literal block is indented, or else each of its lines starts with the same punctuation. */
  private int literalBlock(List<String> lines, int start, Element parent) {
    int end = Indentation.endOfBlock(lines, start, 0);
    String quote = lineAt(lines, start + 1).replaceFirst("(?s)(?<=.).*", "");
    if (end == start && quote.matches("[>$%#|!]")) {
      end =
          start
              + 1
              + (int)
                  lines.subList(start + 1, lines.size()).stream()
                      .takeWhile(line -> line.startsWith(quote))
                      .count();
    }
    directives.code(parent, "", Indentation.strip(lines.subList(start, end)));
    return end;
  }

  /** Reads a directive, a target, a footnote or a substitution. Anything else is a comment. */
  private void explicitMarkup(String line, List<String> body, Element parent) {
    Matcher target = TARGET.matcher(line);
    Matcher footnote = FOOTNOTE.matcher(line);
    Matcher substitution = SUBSTITUTION.matcher(line);
    if (target.matches()) {
      String name = target.group(1).replaceAll("[`\\\\]", "");
      String url = (requireNonNullElse(target.group(2), "") + String.join("", body)).strip();
      if (url.isEmpty()) {
        labels.add(RstInline.idOf(name));
      }
      inline.defineTarget(name, url);
    } else if (footnote.lookingAt()) {
      List<String> text = new ArrayList<>(body);
      text.add(0, footnote.group(1) + " " + line.substring(footnote.end()));
      parse(text, parent.appendElement("div"));
    } else if (substitution.matches()) {
      inline.defineSubstitution(
          substitution.group(1),
          RstDirective.of(substitution.group(2), substitution.group(3), body));
    } else {
      RstDirective.parse(line, body).ifPresent(directive -> directives.write(directive, parent));
    }
  }

  private static String lineAt(List<String> lines, int at) {
    return at < lines.size() ? lines.get(at) : "";
  }
}
