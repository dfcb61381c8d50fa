package dev.blz.activities.convert.formats.markdown;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.markdown.CodeFence;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;

/** Puts fences around the code that Hugo's and Jekyll's tags or a {@code <pre>} element hold. */
final class EmbeddedCode {
  private static final Pattern HUGO =
      Pattern.compile(
          "(\\s*+)\\{\\{< ?(highlight|code|code-toggle|codeblock|card(?= code=true)|tab(?=.*lang=))( .*?)?(?<!/)>}}(.*)");
  private static final Pattern LIQUID =
      Pattern.compile("(\\s*+)\\{%-? ?(highlight|codeblock)( .*?)?-?%}(.*)");
  private static final Pattern PRE = Pattern.compile("(\\s*+)<pre[\\s>]");
  private static final Pattern NAMED_LANGUAGE =
      Pattern.compile(
          "(?:lang(?:uage)?[=:-][\"']?|^ ++[\"']?(?=[\\w+#-]++[\"']?(?: |$)))([\\w+#-]++)");
  private static final Pattern ESCAPED_SHORTCODE =
      Pattern.compile("(?<=\\{\\{[<%])/\\*|\\*/(?=[>%]}})");
  private static final Pattern RAW_TAG = Pattern.compile("\\s*+\\{%-? ?(?:end)?raw ?-?%}\\s*+");
  private static final Pattern MARKUP = Pattern.compile("</?[a-zA-Z]|&#?\\w++;");

  private final List<String> lines;
  private final List<String> result = new ArrayList<>();
  private final Set<String> neverClosed = new HashSet<>();

  private EmbeddedCode(List<String> lines) {
    this.lines = lines;
  }

  static List<String> fence(List<String> lines) {
    EmbeddedCode code = new EmbeddedCode(lines);
    for (int at = 0; at < lines.size(); ) {
      at = code.read(at);
    }
    return code.result;
  }

  /** Writes the line or the code block that starts here, and returns the line after it. */
  private int read(int at) {
    String line = lines.get(at);
    CodeFence fence = CodeFence.openedBy(line);
    if (fence != null) {
      return copyFenced(at, fence);
    }
    Matcher hugo = HUGO.matcher(line);
    Matcher liquid = LIQUID.matcher(line);
    Matcher pre = PRE.matcher(line);
    int end = at;
    if (hugo.matches()) {
      end = readTag(at, hugo, "\\{\\{< ?/ ?" + hugo.group(2) + " ?>}}");
    } else if (liquid.matches()) {
      end = readTag(at, liquid, "\\{%-? ?end" + liquid.group(2) + " ?-?%}");
    } else if (pre.lookingAt() && !isIndentedCode(lines, at)) {
      end = readPre(at, pre.group(1));
    }
    if (end == at && !RAW_TAG.matcher(line).matches()) {
      result.add(line);
    }
    return Math.max(end, at + 1);
  }

  /** Whether the line is indented as code, rather than as the child of a tag. */
  static boolean isIndentedCode(List<String> lines, int at) {
    boolean indented = lines.get(at).startsWith("    ") || lines.get(at).startsWith("\t");
    int first = at;
    while (indented && first > 0 && at - first < 50 && !lines.get(first - 1).isBlank()) {
      first--;
    }
    return indented && !lines.get(first).startsWith("<");
  }

  private int copyFenced(int start, CodeFence fence) {
    result.add(lines.get(start));
    for (int at = start + 1; at < lines.size(); at++) {
      result.add(unescape(lines.get(at)));
      if (fence.isClosedBy(lines.get(at))) {
        return at + 1;
      }
    }
    return lines.size();
  }

  /** Hugo shows a shortcode that is commented out as the shortcode itself. */
  private static String unescape(String code) {
    return code.contains("{{") || code.contains("}}")
        ? ESCAPED_SHORTCODE.matcher(code).replaceAll("")
        : code;
  }

  private int readTag(int start, Matcher opening, String closingTag) {
    Pattern closing = Pattern.compile(closingTag);
    int last = lineOf(closing, start);
    if (last < 0) {
      return start;
    }
    List<String> inside = new ArrayList<>(lines.subList(start, last + 1));
    inside.set(0, opening.group(4));
    String[] parts = closing.split(String.join("\n", inside), 2);
    String code = unescape(parts[0]).replaceAll("\\{%-? ?(?:end)?raw ?-?%}\\n?", "");
    String margin = opening.group(1);
    if (!code.strip().startsWith("```")) {
      write(
          margin,
          languageIn(requireNonNullElse(opening.group(3), "")),
          withoutMargin(code, margin));
      addIfAny(margin, parts.length > 1 ? parts[1] : "");
      return last + 1;
    }
    return start;
  }

  /** An element with only plain text is kept as written. One with markup gives its text. */
  private int readPre(int start, String margin) {
    int last = lineOf(Pattern.compile("</pre>"), start);
    if (last < 0) {
      return start;
    }
    String html = String.join("\n", lines.subList(start, last + 1));
    int end = html.indexOf("</pre>") + "</pre>".length();
    String element = html.substring(0, end);
    String inside = element.substring(element.indexOf('>') + 1).replace("</pre>", "");
    if (lines.get(start).strip().equals("<pre>") && !MARKUP.matcher(inside).find()) {
      write(margin, "html", withoutMargin(element, margin));
    } else {
      String text = Jsoup.parseBodyFragment(element.stripLeading()).body().wholeText();
      write(margin, languageIn(lines.get(start).strip()), withoutMargin(text, margin));
    }
    addIfAny(margin, html.substring(end));
    return last + 1;
  }

  private int lineOf(Pattern closing, int start) {
    for (int at = start; at < lines.size() && !neverClosed.contains(closing.pattern()); at++) {
      if (closing.matcher(lines.get(at)).find()) {
        return at;
      }
    }
    neverClosed.add(closing.pattern());
    return -1;
  }

  private static String languageIn(String arguments) {
    Matcher language = NAMED_LANGUAGE.matcher(arguments);
    return language.find() ? language.group(1) : "";
  }

  private static List<String> withoutMargin(String code, String margin) {
    List<String> written = code.stripTrailing().lines().dropWhile(String::isBlank).toList();
    return written.stream().allMatch(line -> line.isBlank() || line.startsWith(margin))
        ? written.stream()
            .map(line -> line.substring(Math.min(margin.length(), line.length())))
            .toList()
        : written;
  }

  private void write(String margin, String language, List<String> code) {
    CodeFence.enclose(language, code)
        .forEach(line -> result.add(line.isEmpty() ? line : margin + line));
  }

  private void addIfAny(String margin, String rest) {
    if (!rest.isBlank()) {
      result.add(margin + rest.strip());
    }
  }
}
