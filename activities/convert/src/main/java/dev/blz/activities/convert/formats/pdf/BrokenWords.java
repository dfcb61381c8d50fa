package dev.blz.activities.convert.formats.pdf;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Joins the words that a hyphen breaks across lines. */
final class BrokenWords {
  private static final Pattern BROKEN =
      Pattern.compile("(?<![\\p{L}-])([\\p{L}-]*\\p{L})[-\\u00AD\\u2010]$");
  private static final Pattern REST = Pattern.compile("(\\p{Ll}++)\\S*+");
  private static final Pattern WORD = Pattern.compile("\\p{L}[\\p{L}-]*+");

  private BrokenWords() {}

  static List<PdfLine> join(List<PdfLine> printed) {
    Set<String> words = new HashSet<>();
    for (int at = 0; at < printed.size(); at++) {
      boolean continues = at > 0 && BROKEN.matcher(printed.get(at - 1).text()).find();
      WORD.matcher(printed.get(at).text())
          .results()
          .skip(continues ? 1 : 0)
          .forEach(word -> words.add(word.group().toLowerCase(Locale.ROOT)));
    }
    List<PdfLine> lines = new ArrayList<>(printed);
    for (int at = 0; at + 1 < lines.size(); at++) {
      PdfLine line = lines.get(at);
      PdfLine next = lines.get(at + 1);
      Matcher start = BROKEN.matcher(line.text());
      Matcher rest = REST.matcher(next.text());
      if (!line.isMonospaced() && !next.isMonospaced() && rest.lookingAt() && start.find()) {
        String hyphen = isCompound(start.group(1), rest.group(1), words) ? "-" : "";
        lines.set(
            at, line.withText(line.text().substring(0, start.end(1)) + hyphen + rest.group()));
        lines.set(at + 1, next.withText(next.text().substring(rest.end()).strip()));
      }
    }
    return lines.stream().filter(line -> !line.text().isEmpty()).toList();
  }

  /** The rest of the document tells "well-known" from "con-figuration". */
  private static boolean isCompound(String start, String rest, Set<String> words) {
    String first = start.toLowerCase(Locale.ROOT);
    return !words.contains(first + rest)
        && (words.contains(first + "-" + rest)
            || (first.length() > 2
                && rest.length() > 3
                && words.contains(first)
                && words.contains(rest)));
  }
}
