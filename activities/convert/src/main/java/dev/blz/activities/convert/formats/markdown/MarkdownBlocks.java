package dev.blz.activities.convert.formats.markdown;

import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.ListBlock;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.parser.core.ReferencePreProcessorFactory;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.data.MutableDataSet;
import java.util.function.ObjIntConsumer;

/** Parses Markdown one window at a time, which keeps the syntax tree small and the time linear. */
final class MarkdownBlocks {
  private static final int WINDOW_CHARS = 128 * 1024;

  /** The parser's time for a line grows with the square of its nesting. */
  private static final int MAX_MARGIN_CHARS = 48;

  /** The parser's pattern for a rule recurses once for each mark, and would overflow the stack. */
  private static final int MAX_RULE_MARKS = 300;

  /** As in MDX, fences, headings and links after an HTML tag are still parsed. */
  private static final Parser PARSER =
      Parser.builder(
              new MutableDataSet()
                  .set(Parser.HTML_BLOCK_PARSER, false)
                  .set(Parser.HEADING_PARSER, false)
                  .set(Parser.SPACE_IN_LINK_URLS, true))
          .customBlockParserFactory(new HeadingLinesOnly())
          .customInlineParserFactory(BoundedInlineParser::new)
          // A custom inline parser turns link definitions off, so turn them on again.
          .paragraphPreProcessorFactory(new ReferencePreProcessorFactory())
          .build();

  private MarkdownBlocks() {}

  /** Visits each top-level block, with the offset in the text that its own offsets count from. */
  static void forEach(String text, ObjIntConsumer<Node> action) {
    int start = 0;
    long window = WINDOW_CHARS;
    while (start < text.length()) {
      String part = limitRules(limitNesting(windowOf(text, start, window)));
      Node root = PARSER.parse(part);
      int finished = start + part.length() == text.length() ? part.length() : dropLast(root, part);
      for (Node block : root.getChildren()) {
        action.accept(block, start);
      }
      start += finished;
      window = finished == 0 ? window * 4 : WINDOW_CHARS;
    }
  }

  private static String windowOf(String text, int start, long size) {
    String part = text.substring(start, (int) Math.min(text.length(), start + size));
    int lines = part.lastIndexOf('\n') + 1;
    return lines == 0 || start + part.length() == text.length() ? part : part.substring(0, lines);
  }

  /**
   * Removes the last block or list item, which may continue in the next window, and returns its
   * start. A block that fills the window is split instead, unless it is code.
   */
  private static int dropLast(Node root, String part) {
    Node last = root.getLastChild();
    if (last instanceof ListBlock && lineStart(last, part) == 0) {
      last = last.getLastChild();
    }
    if (last == null || (lineStart(last, part) == 0 && !(last instanceof FencedCodeBlock))) {
      return part.length();
    }
    int line = lineStart(last, part);
    last.unlink();
    return line;
  }

  private static int lineStart(Node block, String part) {
    return part.lastIndexOf('\n', block.getStartOffset()) + 1;
  }

  /** Limits nesting by overwriting one character of a margin that is too wide. No offset moves. */
  private static String limitNesting(String part) {
    char[] characters = part.toCharArray();
    int margin = 0;
    boolean inMargin = true;
    for (int at = 0; at < characters.length; at++) {
      char character = characters[at];
      if (character == '\n') {
        margin = 0;
        inMargin = true;
      } else if (inMargin && " \t>".indexOf(character) >= 0 && ++margin > MAX_MARGIN_CHARS) {
        characters[at] = 'x';
        inMargin = false;
      } else {
        inMargin = inMargin && " \t>-+*.)0123456789".indexOf(character) >= 0;
      }
    }
    return new String(characters);
  }

  /** Overwrites one mark of a run that is too long to be parsed as a rule. No offset moves. */
  private static String limitRules(String part) {
    char[] characters = part.toCharArray();
    int marks = 0;
    for (int at = 0; at < characters.length; at++) {
      char character = characters[at];
      if (character == '*' || character == '-' || character == '_') {
        characters[at] = ++marks == MAX_RULE_MARKS ? 'x' : character;
      } else if (character != ' ' && character != '\t') {
        marks = 0;
      }
    }
    return new String(characters);
  }
}
