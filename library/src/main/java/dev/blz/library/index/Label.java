package dev.blz.library.index;

import dev.blz.library.assembly.PageText;
import dev.blz.library.markdown.InlineMarkdown;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.page.Anchor;
import dev.blz.library.words.QualifiedName;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line that names what the text at or below it describes.
 *
 * @param line in the page, from 1
 * @param text without markup
 */
public record Label(int line, Kind kind, String text) {
  private static final int MAX_TERM_LENGTH = 200;
  private static final int MAX_TERM_LINE_LENGTH = 1000;

  /** Inline code that starts a list item or a table row, as in "- `--force`: Overwrites". */
  private static final Pattern LEADING_CODE = Pattern.compile("\\s*+[-*+|] ++[*\\[]*+`([^`]++)`");

  private static final String CODE = "[*\\[]*+`[^`]++`(?:]\\(\\S+?\\))?\\**+";
  private static final String BOLD_NAME = "\\*\\*(?:-[^*]{1,100}+|\\S*?\\w[._]\\w[^\\s*]*+)\\*\\*";
  private static final String TYPE_OR_ARGUMENT =
      " (?:\\(`[^`]++`\\)|\\*[\\w-]++\\*|<[\\w-]++>|[A-Z_]{2,}+)";

  /** Names that fill a line, each in code or in bold, perhaps with a type or an argument. */
  private static final Pattern TERM_LINE =
      Pattern.compile(
          "\\s*+(?:(?:"
              + CODE
              + "|"
              + BOLD_NAME
              + ")(?:"
              + TYPE_OR_ARGUMENT
              + ")?(?:, |\\s*+$)){1,8}+");

  /** The forms of a label, from the one that most surely starts a definition. */
  public enum Kind {
    HEADING,
    /** A signature, an option or another term on a line of its own. */
    TERM,
    /** A term at the start of a list item or a table row, with its text on the same line. */
    ITEM
  }

  /** Returns the page's labels in line order. */
  static List<Label> allIn(PageText page) {
    Set<Integer> marked = new HashSet<>();
    page.anchors().stream()
        .filter(anchor -> anchor.kind() == Anchor.Kind.DEFINITION)
        .forEach(anchor -> marked.add(anchor.line()));
    List<Label> labels = new ArrayList<>();
    for (int line = 1; line <= page.lines().size(); line++) {
      LineKind kind = page.kind(line);
      if (kind == LineKind.HEADING) {
        labels.add(
            new Label(line, Kind.HEADING, page.sections().get(page.sectionAt(line)).heading()));
      } else if (kind == LineKind.TEXT || kind == LineKind.TABLE_ROW) {
        termAt(page, line, marked.contains(line)).ifPresent(labels::add);
      }
    }
    return labels;
  }

  private static Optional<Label> termAt(PageText page, int line, boolean marked) {
    String text = page.line(line);
    if (page.kind(line) == LineKind.TABLE_ROW && marked) {
      String cell = text.strip().substring(1).split(" \\| ", 2)[0];
      return Optional.of(new Label(line, Kind.ITEM, InlineMarkdown.of(cell).text()));
    }
    if (isInDefinitionList(page, line)) {
      return Optional.of(new Label(line, Kind.TERM, InlineMarkdown.of(text).text()));
    }
    if (!marked && text.indexOf('`') < 0 && !text.endsWith("**")) {
      return Optional.empty();
    }
    Matcher item = LEADING_CODE.matcher(text);
    if (item.lookingAt()) {
      return Optional.of(new Label(line, Kind.ITEM, item.group(1)));
    }
    // The last line of a wrapped paragraph may hold nothing but code.
    boolean startsBlock = line == 1 || page.kind(line - 1) != LineKind.TEXT;
    boolean isTerm =
        startsBlock
            && text.length() <= MAX_TERM_LINE_LENGTH
            && TERM_LINE.matcher(text).matches()
            && !isCaption(page, line);
    return marked || isTerm
        ? Optional.of(new Label(line, Kind.TERM, InlineMarkdown.of(text).text()))
        : Optional.empty();
  }

  /** Many dialects write a term on one line, and its text after a colon on the next. */
  private static boolean isInDefinitionList(PageText page, int line) {
    return line < page.lines().size()
        && page.kind(line) == LineKind.TEXT
        && page.line(line + 1).startsWith(": ")
        && !page.line(line).startsWith(":")
        && !page.line(line).startsWith(" ");
  }

  /** A bold file name above a code block says where the code goes. */
  private static boolean isCaption(PageText page, int line) {
    return line + 2 <= page.lines().size()
        && page.kind(line + 2) == LineKind.FENCE_OPEN
        && !page.line(line).contains("`");
  }

  /** Returns the text without its parameters, which would make a term match too many words. */
  static String withoutParameters(String text) {
    int parameters = text.indexOf('(');
    return text.substring(
        0, Math.min(MAX_TERM_LENGTH, parameters > 0 ? parameters : text.length()));
  }

  /**
   * Returns the names that the label declares.
   *
   * @param markdown the label's line
   */
  public List<QualifiedName> names(String markdown, @Nullable String anchor) {
    boolean isCode = kind != Kind.HEADING || (markdown.contains("# `") && markdown.endsWith("`"));
    return DeclaredNames.of(text, isCode, anchor);
  }
}
