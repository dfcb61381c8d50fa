package dev.blz.activities.convert.markup;

import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.ListBlock;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.parser.core.ReferencePreProcessorFactory;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.data.MutableDataSet;
import java.util.function.ObjIntConsumer;

/**
 * Parses Markdown a window at a time, so that a large file needs no large tree, and time grows only
 * in step with its size.
 */
final class MarkdownBlocks {
  private static final int WINDOW = 128 * 1024;

  /** The parser's time for a line grows with the square of its nesting. */
  private static final int WIDEST_MARGIN = 48;

  /** As in MDX, a tag hides nothing that follows it: not a fence, a heading or a link. */
  private static final Parser PARSER =
      Parser.builder(
              new MutableDataSet()
                  .set(Parser.HTML_BLOCK_PARSER, false)
                  .set(Parser.SPACE_IN_LINK_URLS, true))
          .customInlineParserFactory(BoundedInlineParser::new)
          // Link definitions come by default only with the default inline parser.
          .paragraphPreProcessorFactory(new ReferencePreProcessorFactory())
          .build();

  private MarkdownBlocks() {}

  /** Gives each top-level block, with the offset in the text at which its own offsets start. */
  static void forEach(String text, ObjIntConsumer<Node> action) {
    int start = 0;
    long window = WINDOW;
    while (start < text.length()) {
      String part = shallow(windowOf(text, start, window));
      Node root = PARSER.parse(part);
      int finished = start + part.length() == text.length() ? part.length() : trim(root, part);
      for (Node block : root.getChildren()) {
        action.accept(block, start);
      }
      start += finished;
      window = finished == 0 ? window * 4 : WINDOW;
    }
  }

  private static String windowOf(String text, int start, long size) {
    String part = text.substring(start, (int) Math.min(text.length(), start + size));
    int lines = part.lastIndexOf('\n') + 1;
    return lines == 0 || start + part.length() == text.length() ? part : part.substring(0, lines);
  }

  /**
   * Removes the last block or list item, which may go on, and returns where it starts. A block that
   * fills the window is taken in pieces, unless it is code.
   */
  private static int trim(Node root, String part) {
    Node last = root.getLastChild();
    if (last instanceof ListBlock && lineOf(last, part) == 0) {
      last = last.getLastChild();
    }
    if (last == null || (lineOf(last, part) == 0 && !(last instanceof FencedCodeBlock))) {
      return part.length();
    }
    int line = lineOf(last, part);
    last.unlink();
    return line;
  }

  private static int lineOf(Node block, String part) {
    return part.lastIndexOf('\n', block.getStartOffset()) + 1;
  }

  /** Ends each margin of indentation, quotes and list marks that is too wide, moving no offset. */
  private static String shallow(String part) {
    char[] characters = part.toCharArray();
    int margin = 0;
    boolean inMargin = true;
    for (int at = 0; at < characters.length; at++) {
      char character = characters[at];
      if (character == '\n') {
        margin = 0;
        inMargin = true;
      } else if (inMargin && " \t>".indexOf(character) >= 0 && ++margin > WIDEST_MARGIN) {
        characters[at] = 'x';
        inMargin = false;
      } else {
        inMargin = inMargin && " \t>-+*.)0123456789".indexOf(character) >= 0;
      }
    }
    return new String(characters);
  }
}
