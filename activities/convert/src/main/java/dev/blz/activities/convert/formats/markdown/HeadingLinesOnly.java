package dev.blz.activities.convert.formats.markdown;

import com.vladsch.flexmark.parser.block.BlockParserFactory;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.core.HeadingParser;
import com.vladsch.flexmark.util.data.DataHolder;
import java.util.regex.Pattern;

/**
 * Gives Flexmark's heading parser only the lines that can start or underline a heading. It copies
 * the whole paragraph above each line that it is given, which takes quadratic time in a long table.
 */
final class HeadingLinesOnly extends HeadingParser.Factory {
  private static final Pattern MARKS = Pattern.compile("(?:#{1,6}+(?:\\s|$)|(?:=++|-++)\\s*+$)");

  @Override
  public BlockParserFactory apply(DataHolder options) {
    BlockParserFactory headings = super.apply(options);
    return (state, matched) ->
        MARKS.matcher(state.getLine().subSequence(state.getNextNonSpaceIndex())).lookingAt()
            ? headings.tryStart(state, matched)
            : BlockStart.none();
  }
}
