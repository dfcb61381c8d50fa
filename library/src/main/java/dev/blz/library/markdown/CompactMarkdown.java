package dev.blz.library.markdown;

import java.util.Arrays;
import java.util.BitSet;
import java.util.regex.Pattern;

/** Removes from prose what only a browser needs: link targets, self-links and table padding. */
public final class CompactMarkdown {
  private static final Pattern SELF_LINK_TEXT = Pattern.compile("(?:\\\\?[#¶§🔗\\u200b\\s])*+");

  private static final Pattern BEFORE_INDEX = Pattern.compile("[\\w)\\]]");
  private static final Pattern WEB_ADDRESS =
      Pattern.compile("<?(?:\\w++://|#|\\.{0,2}/|[\\w/-]++\\.(?:md|html))");

  private CompactMarkdown() {}

  /** Returns the text with each link replaced by its words. Code spans and line breaks stay. */
  public static String withoutLinkTargets(String markdown) {
    if (!markdown.contains("](")) {
      return markdown;
    }
    int[] closers = LinkSyntax.matchBrackets(withoutCode(markdown));
    BitSet dropped = new BitSet();
    for (int open = markdown.indexOf('['); open >= 0; open = markdown.indexOf('[', open + 1)) {
      int close = closers[open];
      int end = close > 0 && markdown.startsWith("(", close + 1) ? closers[close + 1] : 0;
      if (end > 0 && !dropped.get(open) && !isCall(markdown, open, close)) {
        boolean selfLink = SELF_LINK_TEXT.matcher(markdown).region(open + 1, close).matches();
        dropped.set(markdown.startsWith("!", open - 1) ? open - 1 : open, open + 1);
        dropped.set(selfLink ? open : close, end + 1);
      }
    }
    StringBuilder kept = new StringBuilder();
    for (int at = markdown.indexOf('\n'); at >= 0; at = markdown.indexOf('\n', at + 1)) {
      dropped.clear(at);
    }
    for (int start = dropped.nextClearBit(0); start < markdown.length(); ) {
      int end = dropped.nextSetBit(start) < 0 ? markdown.length() : dropped.nextSetBit(start);
      kept.append(markdown.substring(start, end));
      start = dropped.nextClearBit(end);
    }
    return kept.toString();
  }

  /** Unfenced code such as {@code handlers[name](event)} has the syntax of a link. */
  private static boolean isCall(String text, int open, int close) {
    return open > 0
        && BEFORE_INDEX.matcher(text).region(open - 1, open).matches()
        && !WEB_ADDRESS.matcher(text).region(close + 2, text.length()).lookingAt();
  }

  /** Returns a table's row with single spaces around its cells, and without link targets. */
  public static String tableRow(String row) {
    String text = withoutLinkTargets(row).strip();
    if (!text.contains("  ")) {
      return text;
    }
    String masked = withoutCode(text);
    StringBuilder kept = new StringBuilder();
    for (int at = 0; at < text.length(); at++) {
      if (!masked.startsWith("  ", at)) {
        kept.append(text.charAt(at));
      }
    }
    return kept.toString();
  }

  /** Overwrites each code span with letters, so that its punctuation means nothing. */
  public static String withoutCode(String markdown) {
    if (markdown.indexOf('`') < 0) {
      return markdown;
    }
    char[] masked = markdown.toCharArray();
    for (int at = markdown.indexOf('`'); at >= 0; ) {
      int end = markdown.startsWith("\\", at - 1) ? -1 : InlineMarkdown.codeSpanEnd(markdown, at);
      if (end > 0) {
        Arrays.fill(masked, at, end, 'x');
      }
      at = markdown.indexOf('`', end > 0 ? end : CodeFence.endOfRun(markdown, at, '`'));
    }
    return new String(masked);
  }
}
