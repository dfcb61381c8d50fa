package dev.blz.activities.content.markup;

import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.parser.core.ReferencePreProcessorFactory;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.data.MutableDataSet;
import java.util.function.ObjIntConsumer;

/** Parses Markdown a window at a time, so that a large file needs no large tree. */
final class MarkdownBlocks {
  private static final int WINDOW = 256 * 1024;

  /** As in MDX, a tag hides nothing that follows it: not a fence, a heading or a link. */
  private static final Parser PARSER =
      Parser.builder(new MutableDataSet().set(Parser.HTML_BLOCK_PARSER, false))
          .customInlineParserFactory(BoundedInlineParser::new)
          // Link definitions come by default only with the default inline parser.
          .paragraphPreProcessorFactory(new ReferencePreProcessorFactory())
          .build();

  private MarkdownBlocks() {}

  /** Gives each top-level block, with the offset in the text at which its own offsets start. */
  static void forEach(String text, ObjIntConsumer<Node> action) {
    int start = 0;
    int window = WINDOW;
    while (start < text.length()) {
      int end = (int) Math.min(text.length(), (long) start + window);
      Node root = PARSER.parse(text.substring(start, end));
      Node unfinished = end == text.length() ? null : root.getLastChild();
      int resume =
          unfinished == null
              ? end
              : text.lastIndexOf('\n', start + unfinished.getStartOffset()) + 1;
      if (resume <= start) {
        window *= 4;
        continue;
      }
      for (Node block : root.getChildren()) {
        if (start + block.getStartOffset() < resume) {
          action.accept(block, start);
        }
      }
      start = resume;
      window = WINDOW;
    }
  }
}
