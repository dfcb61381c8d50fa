package dev.blz.activities.convert;

import dev.blz.activities.web.Link;
import dev.blz.library.page.Page;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The result of converting one file or response body to Markdown. */
public sealed interface Conversion {
  /**
   * A page of text.
   *
   * @param links in document order, each URL once
   * @param canonicalUrl the page's {@code rel=canonical}, made absolute
   * @param siteName what the page calls its site
   * @param bytes the size of the input
   */
  record Converted(
      Page page,
      List<Link> links,
      @Nullable String canonicalUrl,
      @Nullable String siteName,
      List<String> warnings,
      long bytes)
      implements Conversion {}

  /** A page that only redirects, by a meta refresh or a script. */
  record Moved(String target) implements Conversion {}

  /** Content that is not documentation, though its links may lead to some. */
  record Rejected(Reason reason, String detail, List<Link> links) implements Conversion {}

  /** Content that is damaged or too large to read. */
  record Failed(String message) implements Conversion {}

  /** Why content is not documentation. */
  enum Reason {
    /** It needs JavaScript to show its text. */
    SHELL,
    ERROR_PAGE,
    CHALLENGE,
    /** An image, an archive or another thing with no text. */
    NOT_TEXT,
    /** A page that has no text and does not need JavaScript. */
    EMPTY
  }
}
