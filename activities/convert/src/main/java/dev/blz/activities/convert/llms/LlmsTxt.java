package dev.blz.activities.convert.llms;

import dev.blz.activities.convert.ContentSettings;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a file served as {@code llms.txt} turned out to be.
 *
 * @param index its links to pages and to further {@code llms.txt} files, without those to bundles
 * @param fullTextUrl the bundle of the whole text, if the file points to one
 * @param warning says so if entries were left out
 */
public record LlmsTxt(
    Kind kind, SiteIndex index, @Nullable String fullTextUrl, @Nullable String warning) {
  private static final Pattern WEB_PAGE =
      Pattern.compile("(?i)<(!doctype|\\?xml|html|head|body|meta|title|script|link)[\\s>]");
  private static final Pattern MARKDOWN =
      Pattern.compile("(?m)^#{1,6} |]\\(|^<(doc|page|SYSTEM)|^https?://");
  private static final Pattern INDEX_NAME = Pattern.compile("(?i)/llms\\.txt([?#]|$)");
  private static final int LONGEST_ERROR = 300;
  private static final int LONGEST_POINTER = 1_000;
  private static final int LONGEST_PROSE = 16_000;

  /** A file of which nothing was left out. */
  public LlmsTxt(Kind kind, SiteIndex index, @Nullable String fullTextUrl) {
    this(kind, index, fullTextUrl, null);
  }

  /** What to do with the file differs by kind. */
  public enum Kind {
    /** A web page, an error message or nothing, served in place of a 404. */
    ABSENT,
    /** A list of pages or of further indexes. */
    INDEX,
    /** It only points to the full text. */
    BUNDLES,
    /** It describes the site and lists nothing. */
    PROSE,
    /** It is the documentation itself, for {@link FullText#split}. */
    FULL_TEXT
  }

  /**
   * Reads the file that answered at {@code url}, up to {@code mostEntries} entries. No text is an
   * error.
   */
  public static LlmsTxt parse(String url, String text, int mostEntries) {
    if (isAbsent(text)) {
      return new LlmsTxt(Kind.ABSENT, new SiteIndex(url, null, null, List.of()), null);
    }
    LlmsTxtParser outline = new LlmsTxtParser(url, text, mostEntries);
    if (FullTextLinks.isBundle(url) ? !isOnlyLinks(text, outline) : isFullText(text, outline)) {
      return new LlmsTxt(Kind.FULL_TEXT, outline.indexOf(List.of()), null);
    }
    FullTextLinks bundles = new FullTextLinks(outline.mentionedBundles());
    List<IndexEntry> pages = bundles.without(outline.entries());
    String fullText = bundles.whole().orElse(null);
    Kind kind = !pages.isEmpty() ? Kind.INDEX : fullText != null ? Kind.BUNDLES : Kind.PROSE;
    String cut =
        "%s: entries after the first %d were left out (%s)"
            .formatted(url, mostEntries, ContentSettings.INDEX_ENTRIES.key());
    return new LlmsTxt(kind, outline.indexOf(pages), fullText, outline.wasCut() ? cut : null);
  }

  /** Whether a link leads to a further index and not to a page. */
  public static boolean isIndexUrl(String url) {
    return INDEX_NAME.matcher(url).find();
  }

  /** Whether a text, of which the first 16 KB suffice, only stands in for a missing llms file. */
  public static boolean isAbsent(String text) {
    String start = text.substring(0, Math.min(text.length(), LONGEST_PROSE));
    start = start.replaceAll("(?s)\\G[\\s\\uFEFF]*+(<!--.*?-->)?", "").strip();
    if (WEB_PAGE.matcher(start).lookingAt() || start.chars().filter(c -> c == 0).count() > 8) {
      return true;
    }
    boolean markup = start.startsWith("<") && start.endsWith(">");
    boolean shortLine =
        start.length() < LONGEST_ERROR && start.lines().count() <= 1 && !start.contains("://");
    return start.matches("(?s)\\{\\s*\".*")
        || ((markup || shortLine) && !MARKDOWN.matcher(start).find());
  }

  /** A file with a bundle's name is believed, however short, unless it is plainly a list. */
  private static boolean isOnlyLinks(String text, LlmsTxtParser outline) {
    List<IndexEntry> entries = outline.entries();
    boolean pointer =
        text.length() < LONGEST_POINTER
            && !entries.isEmpty()
            && entries.stream().map(IndexEntry::url).allMatch(FullTextLinks::isBundle);
    boolean list = outline.listedShare() > 0.5 && entries.size() > outline.proseLines();
    boolean bare = !entries.isEmpty() && outline.proseLines() + outline.codeBlocks() == 0;
    return bare || ((pointer || list) && !hasPages(text));
  }

  private static boolean hasPages(String text) {
    MarkerDetector census = censusOf(text);
    return census.pagesWithUrl() > 0 || census.titles() > 1;
  }

  private static MarkerDetector censusOf(String text) {
    return MarkerDetector.of(new LookaheadLines(new StringReader(text)));
  }

  /** Full texts have lists of links too, and indexes have advice: the larger share decides. */
  private static boolean isFullText(String text, LlmsTxtParser outline) {
    double listed = outline.listedShare();
    if (listed > 0.5) {
      return false;
    }
    MarkerDetector census = censusOf(text);
    if (census.pagesWithUrl() >= 2 && text.length() / census.pagesWithUrl() > 60) {
      return true;
    }
    boolean longText = text.length() > LONGEST_PROSE;
    return outline.entries().size() < 3
        ? listed < 0.25 && (longText || census.titles() >= 3 || outline.codeBlocks() >= 2)
        : (census.titles() >= 3 && listed < 0.25) || (longText && listed < 0.05);
  }
}
