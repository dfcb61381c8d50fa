package dev.blz.activities.convert.llms;

import dev.blz.activities.convert.ContentSettings;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import java.io.StringReader;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A parsed file that was served as {@code llms.txt}.
 *
 * @param index its links to pages and to further {@code llms.txt} files, without redundant bundles
 * @param fullTextUrl the bundle with the whole text, if the file links to one
 * @param prose what the file says besides its links, if that is more than a summary
 * @param warning set if the entry limit left entries out
 */
public record LlmsTxt(
    Kind kind,
    SiteIndex index,
    @Nullable String fullTextUrl,
    @Nullable String prose,
    @Nullable String warning) {
  private static final Pattern WEB_PAGE =
      Pattern.compile("(?i)<(!doctype|\\?xml|html|head|body|meta|title|script|link)[\\s>]");
  private static final Pattern MARKDOWN =
      Pattern.compile("(?m)^#{1,6} |]\\(|^<(doc|page|SYSTEM)|^https?://");
  private static final Pattern INDEX_NAME = Pattern.compile("(?i)/llms\\.txt([?#]|$)");
  private static final int MAX_ERROR_CHARS = 300;
  private static final int MAX_POINTER_CHARS = 1_000;
  private static final int MAX_PROSE_CHARS = 16_000;

  public LlmsTxt(Kind kind, SiteIndex index, @Nullable String fullTextUrl) {
    this(kind, index, fullTextUrl, null, null);
  }

  /** What the file contains. */
  public enum Kind {
    /** A web page, an error message or nothing, served in place of a 404. */
    ABSENT,
    /** A list of pages or of further indexes. */
    INDEX,
    /** It only points to the full text. */
    BUNDLES,
    /** It describes the site and lists nothing. */
    PROSE,
    /** It is the documentation itself, for {@link LlmsFullTxt#split}. */
    FULL_TEXT
  }

  /** Parses the file at {@code url}, keeping up to {@code maxEntries}. Any text is accepted. */
  public static LlmsTxt parse(String url, String text, int maxEntries) {
    if (isAbsent(text)) {
      return new LlmsTxt(Kind.ABSENT, new SiteIndex(url, null, null, List.of()), null);
    }
    LlmsTxtParser parser = new LlmsTxtParser(url, text, maxEntries);
    if (BundleLinks.isBundle(url) ? !isOnlyLinks(text, parser) : isFullText(text, parser)) {
      return new LlmsTxt(Kind.FULL_TEXT, parser.toIndex(List.of()), null);
    }
    BundleLinks bundles = new BundleLinks(parser.mentionedBundles());
    List<IndexEntry> pages = bundles.dropRedundant(parser.entries());
    String fullText = bundles.wholeSiteUrl().orElse(null);
    Kind kind = !pages.isEmpty() ? Kind.INDEX : fullText != null ? Kind.BUNDLES : Kind.PROSE;
    String warning =
        "%s: entries after the first %d were left out (%s)"
            .formatted(url, maxEntries, ContentSettings.INDEX_ENTRIES.key());
    return new LlmsTxt(
        kind,
        parser.toIndex(pages),
        fullText,
        parser.prose().orElse(null),
        parser.isTruncated() ? warning : null);
  }

  /** Whether a link leads to a further index and not to a page. */
  public static boolean isIndexUrl(String url) {
    return INDEX_NAME.matcher(url).find();
  }

  /** Whether a URL has the name of a file with a site's whole text. */
  public static boolean isFullTextUrl(String url) {
    return BundleLinks.isFull(url);
  }

  /** Whether a response is an error page in place of an llms file. The first 16 KB suffice. */
  public static boolean isAbsent(String text) {
    String start = text.substring(0, Math.min(text.length(), MAX_PROSE_CHARS));
    start = start.replaceAll("(?s)\\G[\\s\\uFEFF]*+(<!--.*?-->)?", "").strip();
    if (WEB_PAGE.matcher(start).lookingAt() || start.chars().filter(c -> c == 0).count() > 8) {
      return true;
    }
    boolean markup = start.startsWith("<") && start.endsWith(">");
    boolean shortLine =
        start.length() < MAX_ERROR_CHARS && start.lines().count() <= 1 && !start.contains("://");
    return start.matches("(?s)\\{\\s*\".*")
        || ((markup || shortLine) && !MARKDOWN.matcher(start).find());
  }

  /** A file with a bundle's name counts as a full text, however short, unless it is a link list. */
  private static boolean isOnlyLinks(String text, LlmsTxtParser parser) {
    List<IndexEntry> entries = parser.entries();
    boolean pointer =
        text.length() < MAX_POINTER_CHARS
            && !entries.isEmpty()
            && entries.stream().map(IndexEntry::url).allMatch(BundleLinks::isBundle);
    boolean list = parser.listedShare() > 0.5 && entries.size() > parser.proseLines();
    boolean bare = !entries.isEmpty() && parser.proseLines() + parser.codeBlocks() == 0;
    return bare || ((pointer || list) && !hasPages(text));
  }

  private static boolean hasPages(String text) {
    MarkerDetector markers = detectMarkers(text);
    return markers.pagesWithUrl() > 0 || markers.h1Count() > 1;
  }

  private static MarkerDetector detectMarkers(String text) {
    return MarkerDetector.of(new LookaheadLines(new StringReader(text)));
  }

  /** Full texts contain link lists too, and indexes contain prose, so the larger share decides. */
  private static boolean isFullText(String text, LlmsTxtParser parser) {
    double listed = parser.listedShare();
    if (listed > 0.5) {
      return false;
    }
    MarkerDetector markers = detectMarkers(text);
    if (markers.pagesWithUrl() >= 2 && text.length() / markers.pagesWithUrl() > 60) {
      return true;
    }
    boolean longText = text.length() > MAX_PROSE_CHARS;
    return parser.entries().size() < 3
        ? listed < 0.25 && (longText || markers.h1Count() >= 3 || parser.codeBlocks() >= 2)
        : (markers.h1Count() >= 3 && listed < 0.25) || (longText && listed < 0.05);
  }
}
