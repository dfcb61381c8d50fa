package dev.blz.activities.convert.formats.asciidoc;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.formats.richtext.RichText;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;

/** Parses one list with those nested in it. A new kind of marker starts a deeper list. */
final class AsciiDocLists {
  private static final int MAX_DEPTH = 16;
  private static final Pattern MARKED =
      Pattern.compile(
          "\\h*+(-|\\*{1,5}|•|\\.{1,5}|\\d{1,4}\\.|[a-zA-Z]\\.|<(?:\\d{1,3}|\\.)>)\\h++(.*)");
  private static final Pattern TERM =
      Pattern.compile("(?!//)\\h*+(\\S.{0,300}?)(:{2,4}|;;)(?:\\h++(.*))?");

  private final AsciiDocBlocks blocks;
  private final AsciiDocInline inline;
  private final Callouts callouts;
  private final List<String> lines;
  private final List<Level> open = new ArrayList<>();

  private record Level(String marker, Element item) {}

  AsciiDocLists(
      AsciiDocBlocks blocks, AsciiDocInline inline, Callouts callouts, List<String> lines) {
    this.blocks = blocks;
    this.inline = inline;
    this.callouts = callouts;
    this.lines = lines;
  }

  static boolean startsItem(String line) {
    return MARKED.matcher(line).matches()
        || ((line.contains("::") || line.contains(";;")) && TERM.matcher(line).matches());
  }

  /** Returns the line after the list. */
  int parse(int start, Element parent) {
    int at = item(start, parent.appendElement("div"));
    Element root = requireNonNull(parent.lastElementChild());
    while (at < lines.size()) {
      int next = at;
      while (next < lines.size() && lines.get(next).isEmpty()) {
        next++;
      }
      if (next == lines.size()) {
        return next;
      }
      String line = lines.get(next);
      Element item = open.get(open.size() - 1).item();
      if (line.equals("+")) {
        // Each blank line above the plus attaches the block one level further out.
        open.subList(Math.max(1, open.size() - (next - at)), open.size()).clear();
        at = blocks.next(lines, next + 1, open.get(open.size() - 1).item(), true);
      } else if (startsItem(line)) {
        at = item(next, root);
      } else if (Character.isWhitespace(line.charAt(0))
          || (next == at && line.startsWith("[") && !line.startsWith("[["))) {
        at = blocks.next(lines, next, item, true);
      } else {
        break;
      }
    }
    return at;
  }

  private int item(int at, Element root) {
    Matcher marked = MARKED.matcher(lines.get(at));
    Matcher term = TERM.matcher(lines.get(at));
    boolean isTerm = !marked.matches() && term.matches();
    String marker =
        isTerm
            ? term.group(2)
            : marked
                .group(1)
                .replaceFirst("\\d++|(?<=<)\\.", "1")
                .replaceFirst("[a-z]", "a")
                .replaceFirst("[A-Z]", "A");
    int level = open.stream().map(Level::marker).toList().indexOf(marker);
    open.subList(level < 0 ? Math.min(open.size(), MAX_DEPTH) : level, open.size()).clear();
    Element holder = open.isEmpty() ? root : open.get(open.size() - 1).item();
    if (isTerm) {
      inline.write(holder.appendElement("dt"), term.group(1));
    }
    Element item =
        isTerm
            ? holder.appendElement("dd")
            : RichText.listItem(holder, 0, !marker.matches("[-*•]+"));
    open.add(new Level(marker, item));
    StringBuilder text =
        new StringBuilder(isTerm ? requireNonNullElse(term.group(3), "") : marked.group(2));
    int end = at + 1;
    if (text.isEmpty()
        && end + 1 < lines.size()
        && lines.get(end).isEmpty()
        && continuesText(lines.get(end + 1))
        && !lines.get(end + 1).matches("[=.].*")) {
      end++;
    }
    for (; end < lines.size() && continuesText(lines.get(end)); end++) {
      text.append(AsciiDocBlocks.isComment(lines.get(end)) ? "" : "\n" + lines.get(end).strip());
    }
    Element paragraph = item.appendElement("p");
    if (marker.startsWith("<")) {
      callouts.explain(marked.group(1), paragraph);
    }
    inline.write(paragraph, text.toString());
    return end;
  }

  private static boolean continuesText(String line) {
    return !line.isEmpty()
        && !line.equals("+")
        && !startsItem(line)
        && !AsciiDocBlocks.startsBlock(line);
  }
}
