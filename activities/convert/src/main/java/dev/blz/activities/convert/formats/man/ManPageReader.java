package dev.blz.activities.convert.formats.man;

import static java.util.stream.Collectors.joining;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.formats.richtext.RichText;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads a manual page: the requests of roff and the man macros here, and mdoc's in {@link Mdoc}.
 */
public final class ManPageReader {
  private static final Pattern REQUEST = Pattern.compile("[.']\\h*+([^\\s\\\\]*+)\\h*+(.*)");
  private static final Pattern ARGUMENT =
      Pattern.compile("\"((?:[^\"]|\"\")*+)\"?|((?:\\\\.|[^\\s\\\\])++)");
  private static final Pattern CONDITION =
      Pattern.compile("(!?)('[^']*+'[^']*+'|[^\\s{]+?)(?:\\s++|(?=\\\\\\{)|$)(.*)");

  private final RichText document;
  private final RoffOutput out;
  private final Mdoc mdoc;
  private final Iterator<String> lines;
  private boolean lastConditionHeld;

  private ManPageReader(String text, DocumentLocation location) {
    document = new RichText(location);
    out = new RoffOutput(document.body());
    mdoc = new Mdoc(out);
    lines =
        text.replaceAll("(?<!\\\\)\\\\\\n", "")
            .lines()
            .map(line -> line.replaceFirst("(?<!\\\\)\\\\[\"#].*", line.isBlank() ? "" : "\\\\&"))
            .iterator();
  }

  public static Document read(String text, DocumentLocation location) {
    ManPageReader reader = new ManPageReader(text, location);
    while (reader.lines.hasNext()) {
      reader.line(reader.lines.next());
    }
    return reader.document.build();
  }

  private void line(String line) {
    Matcher request = REQUEST.matcher(line);
    if (request.matches()) {
      request(request.group(1), request.group(2).replaceFirst("\\s*+\\\\&$", ""));
    } else if (line.isBlank()) {
      out.blankLine();
    } else {
      out.text(line);
    }
  }

  private void request(String name, String rest) {
    List<String> words =
        ARGUMENT
            .matcher(rest)
            .results()
            .map(
                found ->
                    found.group(1) != null ? found.group(1).replace("\"\"", "\"") : found.group(2))
            .toList();
    String text = String.join(" ", words);
    switch (name) {
      case "TH", "Dt" ->
          out.heading(1, words.size() < 2 ? text : words.get(0) + "(" + words.get(1) + ")");
      case "SH", "Sh", "SS", "Ss" ->
          out.heading(
              name.endsWith("H") || name.endsWith("h") ? 2 : 3,
              text.isEmpty() && lines.hasNext() ? lines.next() : text);
      case "PP", "P", "LP", "HP" -> out.endItem();
      case "sp", "Sp", "Pp" -> out.blankLine();
      case "br" -> out.lineBreak();
      case "TP", "TQ" -> out.startTerm();
      case "IP" -> out.item(words.isEmpty() ? "" : words.get(0));
      case "RS" -> out.indent();
      case "RE" -> out.outdent();
      case "nf", "EX", "Vb" -> out.setFilled(false);
      case "fi", "EE", "Ve" -> out.setFilled(true);
      case "B", "SB", "I" ->
          out.text("\\f" + name.charAt(name.length() - 1) + text + (text.isEmpty() ? "" : "\\fR"));
      case "BR", "BI", "IB", "IR", "RB", "RI" ->
          out.text(
              IntStream.range(0, words.size())
                  .mapToObj(at -> "\\f" + name.charAt(at % 2) + words.get(at))
                  .collect(joining("", "", "\\fR")));
      case "SM", "UR", "MT", "UE", "ME", "URL", "SY" -> out.text(text);
      case "OP" -> out.text("[" + text + "]");
      case "MR" ->
          out.text(
              words.size() < 2
                  ? text
                  : words.get(0)
                      + "("
                      + words.get(1)
                      + ")"
                      + String.join("", words.subList(2, words.size())));
      case "so" -> out.text("See " + text.replaceFirst(".*/", "") + ".");
      case "ds" ->
          out.define(words.isEmpty() ? "" : words.get(0), rest.replaceFirst("^\\S*+\\s*+\"?", ""));
      case "de", "de1", "am", "ig" -> linesUntil("..");
      case "if", "ie" -> conditional(rest);
      case "el" -> branch(!lastConditionHeld, rest);
      case "TS" -> RoffTable.write(linesUntil(".TE"), out);
      default -> mdoc.macro(name, words);
    }
  }

  /** The page is read as for a terminal, where only the condition {@code n} is known to hold. */
  private void conditional(String rest) {
    Matcher condition = CONDITION.matcher(rest);
    if (condition.matches()) {
      lastConditionHeld =
          condition.group(2).matches("n|\\\\n[(\\[]\\.g]?") == condition.group(1).isEmpty();
      branch(lastConditionHeld, condition.group(3));
    }
  }

  private void branch(boolean taken, String body) {
    if (taken) {
      String first = body.replaceFirst("^\\\\\\{\\s*+", "");
      if (!first.isBlank()) {
        line(first);
      }
      return;
    }
    for (int open = braces(body); open > 0 && lines.hasNext(); ) {
      open += braces(lines.next());
    }
  }

  private static int braces(String line) {
    return line.split("\\\\\\{", -1).length - line.split("\\\\}", -1).length;
  }

  private List<String> linesUntil(String end) {
    List<String> taken = new ArrayList<>();
    while (lines.hasNext()) {
      String line = lines.next();
      if (line.startsWith(end)) {
        break;
      }
      taken.add(line);
    }
    return taken;
  }
}
