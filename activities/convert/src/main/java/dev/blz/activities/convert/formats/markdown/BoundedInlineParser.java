package dev.blz.activities.convert.formats.markdown;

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
 * Parses inline markup only in headings and in text that may have a link. Flexmark takes quadratic
 * time in a paragraph's length, so a long paragraph is parsed by lines, and a long line in pieces.
 */
final class BoundedInlineParser extends CommonmarkInlineParser {
  private static final int MAX_CHARS = 4_000;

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
      boolean needed =
          block instanceof Heading || part.indexOf("](") >= 0 || part.indexOf('<') >= 0;
      if (needed) {
        Node parsed = new Paragraph(); // Each call walks the node's existing children.
        super.parse(part, parsed);
        block.takeChildren(parsed);
      }
    }
  }

  private static List<BasedSequence> partsOf(BasedSequence content) {
    if (content.length() <= MAX_CHARS) {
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

  /** Ends the piece at its last space outside a link, tag or code span, or else at the limit. */
  private static int endOfPiece(BasedSequence line, int start) {
    int limit = start + MAX_CHARS;
    if (limit >= line.length()) {
      return line.length();
    }
    int end = limit;
    int depth = 0;
    boolean inCode = false;
    for (int at = start + 1; at <= limit; at++) {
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
