package dev.blz.activities.extract;

import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Validators;
import java.util.function.Predicate;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * One page to extract. Start with {@link #of} or {@link #forCrawl}.
 *
 * @param validators the validators of the stored copy, which make the request conditional
 * @param keepOriginal whether the result includes the page's HTML
 * @param trackingTag identifies the source to Firecrawl's change tracking; null outside a job
 * @param redirectFilter accepts the redirect targets to follow; others give {@link
 *     Extraction.Moved}
 * @param needsLinks whether the navigation links are needed, which a site's own Markdown lacks
 */
public record ExtractRequest(
    String url,
    Validators validators,
    ContentSelectors selectors,
    boolean keepOriginal,
    @Nullable String trackingTag,
    Predicate<HttpUrl> redirectFilter,
    Pacer pacer,
    boolean needsLinks,
    Purpose purpose) {
  /** What the caller wants, which decides how far an extractor looks for the page. */
  public enum Purpose {
    /** Exactly this page or file. */
    SCRAPE,
    /** The page's text, from its best source. */
    CRAWL,
    /** The site's first answer for a page that should not exist. */
    PROBE
  }

  /** An unpaced request that follows every redirect. */
  public static ExtractRequest of(String url) {
    return new ExtractRequest(
        url,
        Validators.NONE,
        ContentSelectors.NONE,
        false,
        null,
        target -> true,
        Pacer.NONE,
        true,
        Purpose.SCRAPE);
  }

  /** A request that follows redirects only to other spellings of its URL. */
  public static ExtractRequest forCrawl(String url, Scraping scraping, Pacer pacer) {
    String key = NormalizedUrl.keyOf(url);
    Predicate<HttpUrl> sameUrl = target -> NormalizedUrl.keyOf(target.toString()).equals(key);
    return new ExtractRequest(
        url,
        Validators.NONE,
        ContentSelectors.of(scraping),
        scraping.rawHtml(),
        null,
        sameUrl,
        pacer,
        true,
        Purpose.CRAWL);
  }

  public ExtractRequest withSelectors(ContentSelectors other) {
    return new ExtractRequest(
        url,
        validators,
        other,
        keepOriginal,
        trackingTag,
        redirectFilter,
        pacer,
        needsLinks,
        purpose);
  }

  /** A copy that asks whether the page has changed since it was stored. */
  public ExtractRequest withChangeDetection(Validators stored, @Nullable String tag) {
    return new ExtractRequest(
        url, stored, selectors, keepOriginal, tag, redirectFilter, pacer, needsLinks, purpose);
  }

  /** A copy for a caller that follows no links, which can save a request. */
  public ExtractRequest textOnly() {
    return new ExtractRequest(
        url,
        validators,
        selectors,
        keepOriginal,
        trackingTag,
        redirectFilter,
        pacer,
        false,
        purpose);
  }

  public ExtractRequest asProbe() {
    return new ExtractRequest(
        url,
        validators,
        selectors,
        keepOriginal,
        trackingTag,
        redirectFilter,
        pacer,
        needsLinks,
        Purpose.PROBE);
  }

  public boolean inCrawl() {
    return purpose == Purpose.CRAWL;
  }

  /** Gives an HTTP request this request's pacer and redirect filter. */
  public FetchRequest applyTo(FetchRequest request) {
    return request.withRedirectFilter(redirectFilter).withPacer(pacer);
  }
}
