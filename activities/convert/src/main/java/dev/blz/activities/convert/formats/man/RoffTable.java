package dev.blz.activities.convert.formats.man;

import static java.util.regex.Matcher.quoteReplacement;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.nodes.Element;

/** Reads the lines between {@code .TS} and {@code .TE}: options, a layout, then the rows. */
final class RoffTable {
  private static final Pattern SEPARATOR = Pattern.compile("tab ?\\((.)\\)");
  private static final Pattern TEXT_BLOCK = Pattern.compile("(?s)T\\{\\n(.{0,2000}?)\\n?T}");
  private static final Pattern LAYOUT = Pattern.compile("(?s)(?:^|\\.T&\\n).{0,2000}?\\. *+\\n");

  private RoffTable() {}

  static void write(List<String> lines, RoffOutput out) {
    String text = String.join("\n", lines);
    Matcher option = SEPARATOR.matcher(lines.isEmpty() ? "" : lines.get(0));
    String separator = option.find() ? option.group(1) : "\t";
    String rows =
        TEXT_BLOCK
            .matcher(LAYOUT.matcher(text).replaceAll(""))
            .replaceAll(
                block ->
                    quoteReplacement(
                        block
                            .group(1)
                            .replaceAll("(?m)^\\.\\w*+ *+|\"", "")
                            .replace('\n', ' ')
                            .replace(separator, " ")));
    Element table = out.addBlock("table");
    for (String line : rows.lines().filter(each -> !each.matches("[_=]?|\\..*")).toList()) {
      String tag = table.firstElementChild() == null ? "th" : "td";
      Element row = table.appendElement("tr");
      Stream.of(line.split(Pattern.quote(separator)))
          .forEach(cell -> row.appendElement(tag).text(out.plain(cell)));
    }
  }
}
