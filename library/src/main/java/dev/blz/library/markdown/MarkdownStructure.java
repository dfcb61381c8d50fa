package dev.blz.library.markdown;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The block structure of Markdown, line by line. Unlike a CommonMark parser it sees a fence at any
 * indentation, since documentation nests code in tabs and admonitions of many dialects.
 */
public final class MarkdownStructure {

  private static final Pattern RULE =
      Pattern.compile(" {0,3}(?:-{3,}+|={3,}+|\\*{3,}+|_{3,}+)\\s*+");
  private static final Pattern DELIMITER_ROW = Pattern.compile("[\\s|:]*+-[\\s|:-]*+");

  private static final Pattern SOURCE_LINE = Pattern.compile("(?:Source|URL): \\w++://\\S++\\s*+");
  private static final Pattern PRE = Pattern.compile("\\s*+<pre[\\s>]");
  private static final Pattern LIST_ITEM = Pattern.compile("\\s*+(?:[-*+]|\\d{1,9}[.)])\\s");
  private static final FrontMatterSyntax FRONT_MATTER =
      new FrontMatterSyntax(
          line -> line.strip().equals("---"),
          Pattern.compile("[\\w-]++:(?:\\s.*+)?", Pattern.DOTALL),
          100);

  private final List<String> lines;
  private final LineKind[] kinds;
  private final List<HeadingLine> headings = new ArrayList<>();
  private final Set<CodeFence> neverClosed = new HashSet<>();
  private @Nullable CodeFence openAtEnd;
  private boolean preNeverCloses;

  /** A heading's text without its marks, at a line {@code index} that counts from 0. */
  public record HeadingLine(int index, int level, String markdown) {}

  /** Reads Markdown that a converter has prepared, in which all code is fenced. */
  public MarkdownStructure(List<String> lines) {
    this(lines, false);
  }

  /**
   * Reads Markdown as its author wrote it. A {@code <pre>} element is code too, and a heading may
   * be indented inside an MDX component.
   */
  public static MarkdownStructure asWritten(List<String> lines) {
    return new MarkdownStructure(lines, true);
  }

  private MarkdownStructure(List<String> lines, boolean withTags) {
    this.lines = lines;
    ComponentNesting components = new ComponentNesting();
    this.kinds = new LineKind[lines.size()];
    int index = FRONT_MATTER.lineCount(i -> i < lines.size() ? lines.get(i) : "");
    Arrays.fill(kinds, 0, index, LineKind.APPARATUS);
    while (index < kinds.length) {
      CodeFence fence = CodeFence.openedBy(lines.get(index));
      int margin = withTags ? components.margin(lines.get(index)) : 0;
      if (fence != null && !neverClosed.contains(fence)) {
        index = readCode(index, fence);
      } else if (withTags && opensPre(index)) {
        index = readPre(index);
      } else {
        kinds[index] = classify(index, margin);
        index++;
      }
    }
  }

  public static boolean startsListItem(String line) {
    return LIST_ITEM.matcher(line).lookingAt();
  }

  public LineKind kind(int index) {
    return kinds[index];
  }

  public List<HeadingLine> headings() {
    return headings;
  }

  /** Returns the fence that would close a code block that is still open at the end. */
  public Optional<String> missingFence() {
    return Optional.ofNullable(openAtEnd).map(CodeFence::closingLine);
  }

  private int readCode(int start, CodeFence fence) {
    int end = start + 1;
    while (end < kinds.length && !fence.isClosedBy(lines.get(end))) {
      end++;
    }
    if (end < kinds.length) {
      kinds[end] = LineKind.FENCE_CLOSE;
    } else if (fence.isTopLevel()) {
      openAtEnd = fence;
    } else {
      neverClosed.add(fence);
      return start;
    }
    kinds[start] = LineKind.FENCE_OPEN;
    Arrays.fill(kinds, start + 1, end, LineKind.CODE);
    return end + 1;
  }

  private boolean opensPre(int index) {
    return !preNeverCloses && PRE.matcher(lines.get(index)).lookingAt();
  }

  private int readPre(int start) {
    int end = start;
    while (end < kinds.length && !lines.get(end).contains("</pre>")) {
      end++;
    }
    if (end == kinds.length) {
      preNeverCloses = true;
      return start;
    }
    Arrays.fill(kinds, start, end + 1, LineKind.CODE);
    return end + 1;
  }

  private LineKind classify(int index, int margin) {
    String line = lines.get(index);
    if (line.isBlank()) {
      return LineKind.BLANK;
    }
    return switch (line.stripLeading().charAt(0)) {
      case '#' -> readHeading(index, line.substring(margin));
      case '|' -> DELIMITER_ROW.matcher(line).matches() ? LineKind.APPARATUS : LineKind.TABLE_ROW;
      case '-', '=', '*', '_' -> RULE.matcher(line).matches() ? readRule(index) : LineKind.TEXT;
      case 'S', 'U' -> SOURCE_LINE.matcher(line).matches() ? LineKind.APPARATUS : LineKind.TEXT;
      default -> LineKind.TEXT;
    };
  }

  private LineKind readHeading(int index, String line) {
    AtxHeading atx = AtxHeading.parse(line).orElse(null);
    if (atx == null) {
      return LineKind.TEXT;
    }
    headings.add(new HeadingLine(index, atx.level(), AtxHeading.stripClosingMarks(atx.text())));
    return LineKind.HEADING;
  }

  private LineKind readRule(int index) {
    char mark = lines.get(index).strip().charAt(0);
    if ((mark != '=' && mark != '-') || !isLoneParagraphLine(index - 1)) {
      return LineKind.APPARATUS;
    }
    kinds[index - 1] = LineKind.HEADING;
    headings.add(new HeadingLine(index - 1, mark == '=' ? 1 : 2, lines.get(index - 1).strip()));
    return LineKind.UNDERLINE;
  }

  private boolean isLoneParagraphLine(int index) {
    return index >= 0
        && kinds[index] == LineKind.TEXT
        && (index == 0 || kinds[index - 1] != LineKind.TEXT)
        && " \t<>".indexOf(lines.get(index).charAt(0)) < 0
        && !startsListItem(lines.get(index));
  }
}
