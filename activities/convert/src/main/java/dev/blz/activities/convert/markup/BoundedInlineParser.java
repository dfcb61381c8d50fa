package dev.blz.activities.convert.markup;

import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.parser.InlineParserExtensionFactory;
import com.vladsch.flexmark.parser.delimiter.DelimiterProcessor;
import com.vladsch.flexmark.parser.internal.CommonmarkInlineParser;
import com.vladsch.flexmark.parser.internal.LinkRefProcessorData;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Parses only headings and text that may hold a link. The parser's time grows with the square of a
 * paragraph, so a long one, such as a table, is parsed line by line, and a very long line in
 * pieces.
 */
final class BoundedInlineParser extends CommonmarkInlineParser {
  private static final int LONGEST = 4_000;

  BoundedInlineParser(
      DataHolder options,
      BitSet special,
      BitSet delimiters,
      Map<Character, DelimiterProcessor> processors,
      LinkRefProcessorData references,
      List<InlineParserExtensionFactory> extensions) {
    super(options, special, delimiters, processors, references, extensions);
  }

  @Override
  public void parse(BasedSequence content, Node block) {
    for (BasedSequence part : partsOf(content)) {
      boolean matters =
          block instanceof Heading || part.indexOf("](") >= 0 || part.indexOf('<') >= 0;
      if (matters) {
        Node parsed = new Paragraph(); // Each call walks all that its node holds already.
        super.parse(part, parsed);
        block.takeChildren(parsed);
      }
    }
  }

  private static List<BasedSequence> partsOf(BasedSequence content) {
    if (content.length() <= LONGEST) {
      return List.of(content);
    }
    List<BasedSequence> parts = new ArrayList<>();
    for (BasedSequence line : content.splitListEOL()) {
      for (int start = 0; start < line.length(); ) {
        int end = endOfPiece(line, start);
        parts.add(line.subSequence(start, end));
        start = end;
      }
    }
    return parts;
  }

  /** The last space within reach that is in no link, tag or code span, if there is one. */
  private static int endOfPiece(BasedSequence line, int start) {
    int reach = start + LONGEST;
    if (reach >= line.length()) {
      return line.length();
    }
    int end = reach;
    int depth = 0;
    boolean inCode = false;
    for (int at = start + 1; at <= reach; at++) {
      char character = line.charAt(at - 1);
      inCode ^= character == '`';
      if (!inCode && "[(<".indexOf(character) >= 0) {
        depth++;
      } else if (!inCode && "])>".indexOf(character) >= 0) {
        depth = Math.max(0, depth - 1);
      } else if (character == ' ' && depth == 0 && !inCode) {
        end = at;
      }
    }
    return end;
  }
}
