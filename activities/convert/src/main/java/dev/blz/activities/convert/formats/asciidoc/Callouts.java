package dev.blz.activities.convert.formats.asciidoc;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.TextNode;

/**
 * Moves callouts such as {@code // <1>} out of code, so that it can be copied as on the built site.
 * The list item that explains a mark names its line instead. A mark that no item explains stays.
 */
final class Callouts {
  private static final int MAX_MARKS_IN_LINE = 20;
  private static final int MAX_QUOTED_CHARS = 80;
  private static final Pattern MARK = Pattern.compile("<!?(|--)(\\d{1,3}|\\.)\\1>");
  private static final Pattern COMMENT_START = Pattern.compile("(?://|#|(?<!\\S)(?:--|;;)) ?$");

  /** The lines of the latest code block that has marks, by the number of the callout. */
  private final Map<Integer, List<Line>> unexplained = new HashMap<>();

  private int lastExplained;

  /** {@code marks} holds those that are still in the line, as they were written. */
  private record Line(int number, String code, List<Mark> marks, TextNode node) {
    String bareCode() {
      return COMMENT_START.matcher(code).replaceFirst("").stripTrailing();
    }

    void remove(int callout) {
      marks.removeIf(mark -> mark.callout() == callout);
      List<String> left = marks.stream().map(Mark::written).toList();
      node.text(left.isEmpty() ? bareCode() : code + String.join(" ", left));
    }
  }

  private record Mark(int callout, String written) {}

  /** Notes the marks in a {@code <code>} element, which is changed when they are explained. */
  void find(Element code) {
    List<String> texts = code.wholeText().lines().toList();
    List<Line> marked = new ArrayList<>();
    code.empty();
    int automatic = 0;
    for (int at = 0; at < texts.size(); at++) {
      String text = texts.get(at);
      int start = startOfMarks(text);
      String before = text.substring(0, start);
      boolean escaped = start < text.length() && before.endsWith("\\");
      TextNode node =
          new TextNode(escaped ? text.substring(0, start - 1) + text.substring(start) : text);
      code.appendText(at == 0 ? "" : "\n").appendChild(node);
      List<Mark> marks = new ArrayList<>();
      for (Matcher mark = MARK.matcher(text.substring(start)); !escaped && mark.find(); ) {
        int callout = mark.group(2).equals(".") ? ++automatic : Integer.parseInt(mark.group(2));
        marks.add(new Mark(callout, mark.group()));
      }
      if (!marks.isEmpty()) {
        marked.add(new Line(at + 1, before, marks, node));
      }
    }
    if (!marked.isEmpty()) {
      remember(marked);
    }
  }

  /** Opens the paragraph of the list item with this marker by naming the lines that it explains. */
  void explain(String marker, Element paragraph) {
    String number = marker.substring(1, marker.length() - 1);
    lastExplained = number.equals(".") ? lastExplained + 1 : Integer.parseInt(number);
    List<Line> lines = requireNonNullElse(unexplained.remove(lastExplained), List.of());
    if (lines.isEmpty()) {
      return;
    }
    lines.forEach(line -> line.remove(lastExplained));
    List<String> numbers = lines.stream().map(line -> "" + line.number()).distinct().toList();
    paragraph.appendText((numbers.size() == 1 ? "Line " : "Lines ") + String.join(", ", numbers));
    String quoted = lines.get(0).bareCode().strip();
    if (numbers.size() == 1 && !quoted.isEmpty() && quoted.length() <= MAX_QUOTED_CHARS) {
      paragraph.appendText(", ").appendElement("code").text(quoted);
    }
    paragraph.appendText(": ");
  }

  private void remember(List<Line> marked) {
    unexplained.clear();
    lastExplained = 0;
    for (Line line : marked) {
      for (Mark mark : line.marks()) {
        unexplained.computeIfAbsent(mark.callout(), callout -> new ArrayList<>()).add(line);
      }
    }
  }

  /** Returns where the marks that end a line start, or the line's length if it has none. */
  private static int startOfMarks(String line) {
    int start = line.length();
    for (int count = 0; count < MAX_MARKS_IN_LINE; count++) {
      int end = line.startsWith(" ", start - 1) ? start - 1 : start;
      int open = line.lastIndexOf('<', end - 1);
      if (open < 0 || !MARK.matcher(line).region(open, end).matches()) {
        break;
      }
      start = open;
    }
    return start;
  }
}
