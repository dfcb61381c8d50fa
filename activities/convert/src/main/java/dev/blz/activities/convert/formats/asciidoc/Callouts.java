package dev.blz.activities.convert.formats.asciidoc;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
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

  /**
   * The marked lines by the number of the callout. One list may explain the code of several tabs.
   */
  private final Map<Integer, List<Line>> unexplained = new HashMap<>();

  private int lastExplained;

  /** {@code marks} holds those that are still in the line, as they were written. */
  private record Line(Place place, String code, List<Mark> marks, TextNode node) {
    void remove(int callout) {
      marks.removeIf(mark -> mark.callout() == callout);
      List<String> left = marks.stream().map(Mark::written).toList();
      node.text(left.isEmpty() ? bare(code) : code + String.join(" ", left));
    }
  }

  /** The line that a mark is about, which is the next if the mark stands alone. */
  private record Place(Element block, int number, String code) {}

  private record Mark(int callout, String written) {}

  /** Notes the marks in a {@code <code>} element, which is changed when they are explained. */
  void find(Element code) {
    List<String> texts = code.wholeText().lines().toList();
    List<String> bare =
        texts.stream().map(text -> bare(text.substring(0, startOfMarks(text))).strip()).toList();
    int blankAtTop = (int) bare.stream().takeWhile(String::isEmpty).count();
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
        int meant = bare.get(at).isEmpty() && at + 1 < texts.size() ? at + 1 : at;
        Place place = new Place(code, Math.max(1, meant + 1 - blankAtTop), bare.get(meant));
        marked.add(new Line(place, before, marks, node));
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
    Map<Element, List<Place>> blocks =
        lines.stream()
            .map(Line::place)
            .distinct()
            .collect(groupingBy(Place::block, LinkedHashMap::new, toList()));
    String opening = "Line";
    for (List<Place> places : blocks.values()) {
      name(opening, places, paragraph);
      opening = "; line";
    }
    paragraph.appendText(": ");
  }

  /** A list explains no code above the heading of its section, or above an earlier list. */
  void forget() {
    unexplained.clear();
    lastExplained = 0;
  }

  private static void name(String opening, List<Place> places, Element paragraph) {
    String numbers =
        places.stream().map(place -> String.valueOf(place.number())).collect(joining(", "));
    paragraph.appendText(opening + (places.size() == 1 ? " " : "s ") + numbers);
    String quoted = places.get(0).code();
    if (places.size() == 1 && !quoted.isEmpty() && quoted.length() <= MAX_QUOTED_CHARS) {
      paragraph.appendText(", ").appendElement("code").text(quoted);
    }
  }

  private static String bare(String beforeMarks) {
    return COMMENT_START.matcher(beforeMarks).replaceFirst("").stripTrailing();
  }

  private void remember(List<Line> marked) {
    if (lastExplained > 0) {
      forget();
    }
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
