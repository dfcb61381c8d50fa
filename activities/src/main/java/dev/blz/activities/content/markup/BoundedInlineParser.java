package dev.blz.activities.content.markup;

import com.vladsch.flexmark.ast.Heading;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.parser.InlineParserExtensionFactory;
import com.vladsch.flexmark.parser.delimiter.DelimiterProcessor;
import com.vladsch.flexmark.parser.internal.CommonmarkInlineParser;
import com.vladsch.flexmark.parser.internal.LinkRefProcessorData;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Parses only headings and text that may hold a link. The parser's time grows with the square of a
 * paragraph, so a long one, such as a table, is parsed line by line, and a very long line not at
 * all.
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
    for (BasedSequence part :
        content.length() <= LONGEST ? List.of(content) : content.splitListEOL()) {
      boolean matters =
          block instanceof Heading || part.indexOf("](") >= 0 || part.indexOf('<') >= 0;
      if (matters && part.length() <= LONGEST) {
        Node parsed = new Paragraph(); // Each call walks all that its node holds already.
        super.parse(part, parsed);
        block.takeChildren(parsed);
      }
    }
  }
}
