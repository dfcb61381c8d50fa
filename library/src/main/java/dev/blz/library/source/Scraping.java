package dev.blz.library.source;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How a site's pages are fetched and converted.
 *
 * @param selector the CSS selector of the main content; null to find it
 * @param drop the CSS selector of what is left out of the text; null for nothing
 * @param concurrency the maximum number of requests in flight to one host
 * @param delay the minimum time between two requests to one host
 * @param rawHtml whether the original of each page is kept
 */
public record Scraping(
    ExtractorChoice extractor,
    @Nullable String selector,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String drop,
    int concurrency,
    Duration delay,
    boolean rawHtml) {

  /** The maximum of {@link #concurrency}. */
  public static final int MOST_CONCURRENCY = 64;

  public static final Scraping DEFAULT =
      new Scraping(ExtractorChoice.AUTO, null, 8, Duration.ZERO, false);

  public Scraping(
      ExtractorChoice extractor,
      @Nullable String selector,
      int concurrency,
      Duration delay,
      boolean rawHtml) {
    this(extractor, selector, null, concurrency, delay, rawHtml);
  }
}
