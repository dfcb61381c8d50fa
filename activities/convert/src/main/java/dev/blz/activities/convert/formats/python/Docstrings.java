package dev.blz.activities.convert.formats.python;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.document.Indentation;
import dev.blz.library.markdown.CodeFence;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.markdown.MarkdownStructure;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Rewrites the sections of Google-style and NumPy-style docstrings as labels and lists, and fences
 * doctests. The result reads the same as Markdown and as reStructuredText.
 */
public final class Docstrings {
  private static final String LISTS =
      "Args|Arguments|(?:Other )?Parameters|Params|Keyword Arg(?:ument)?s|Attributes|Raises|Warns|Methods";
  private static final Pattern SECTION =
      Pattern.compile(
          "("
              + LISTS
              + "|Returns?|Yields?|Examples?|Notes?|Warnings?|See Also|References|Usage|Todo)(:)?");
  private static final Pattern GOOGLE_ITEM =
      Pattern.compile("(\\*{0,2}[\\w.]++)( ?\\(.*?\\))?:(?: (.*))?");
  private static final Pattern NUMPY_ITEM = Pattern.compile("([*\\w., \\\\]+?)(?: ?: (.*))?");

  private Docstrings() {}

  public static List<String> toMarkup(String docstring) {
    List<String> lines =
        docstring.lines().map(line -> Indentation.expandTabs(line).stripTrailing()).toList();
    List<String> result = new ArrayList<>();
    for (int at = 0; at < lines.size(); ) {
      Matcher section = SECTION.matcher(lines.get(at));
      boolean numpy = isNumpyHeader(lines, at);
      int start = at + (numpy ? 2 : 1);
      int end =
          !section.matches()
              ? start
              : numpy ? endOfNumpySection(lines, start) : Indentation.endOfBlock(lines, start, 0);
      if (end == start || (!numpy && section.group(2) == null)) {
        result.add(lines.get(at++));
        continue;
      }
      List<String> body = Indentation.strip(lines.subList(start, end));
      boolean listed = section.group(1).matches(numpy ? LISTS + "|Returns|Yields" : LISTS);
      result.addAll(List.of("", "**" + section.group(1) + ":**", ""));
      result.addAll(listed ? items(body, numpy) : body);
      result.add("");
      at = end;
    }
    return withFencedDoctests(result);
  }

  private static boolean isNumpyHeader(List<String> lines, int at) {
    return at + 1 < lines.size() && lines.get(at + 1).matches("-{3,}") && !lines.get(at).isBlank();
  }

  private static int endOfNumpySection(List<String> lines, int start) {
    return IntStream.range(start, lines.size())
        .filter(at -> isNumpyHeader(lines, at))
        .findFirst()
        .orElse(lines.size());
  }

  private static List<String> items(List<String> body, boolean numpy) {
    List<String> list = new ArrayList<>();
    for (int at = 0; at < body.size(); ) {
      Matcher item = (numpy ? NUMPY_ITEM : GOOGLE_ITEM).matcher(body.get(at));
      if (!item.matches()) {
        list.add(body.get(at++));
        continue;
      }
      String type =
          item.group(2) == null
              ? ""
              : numpy ? " (" + item.group(2) + ")" : " " + item.group(2).strip();
      String first = numpy ? "" : requireNonNullElse(item.group(3), "");
      int end = Indentation.endOfBlock(body, at + 1, 0);
      list.add(("- ``" + item.group(1).strip() + "``" + type + ": " + first).stripTrailing());
      list.addAll(Indentation.add("  ", Indentation.strip(body.subList(at + 1, end))));
      at = end;
    }
    return list;
  }

  /** A doctest that is indented further than the text above it is in a code block already. */
  private static List<String> withFencedDoctests(List<String> lines) {
    MarkdownStructure structure = new MarkdownStructure(lines);
    List<String> result = new ArrayList<>();
    for (int at = 0; at < lines.size(); ) {
      if (lines.get(at).startsWith(">>>") && structure.kind(at) != LineKind.CODE) {
        List<String> doctest =
            lines.subList(at, lines.size()).stream().takeWhile(line -> !line.isEmpty()).toList();
        result.add("");
        result.addAll(CodeFence.enclose("pycon", doctest));
        at += doctest.size();
      } else {
        result.add(lines.get(at++));
      }
    }
    return result;
  }
}
