package dev.blz.activities.extract;

import dev.blz.activities.fetch.Pacer;
import dev.blz.library.source.Validators;
import java.util.function.Predicate;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * One page to extract.
 *
 * @param known validators of the stored copy, which make the request conditional
 * @param selector the CSS selector of the main content; null to find it
 * @param keepOriginal whether the result carries the page's HTML
 * @param trackingTag names the source to a service that tracks changes; null outside a sync
 * @param follows which redirects to follow; any other gives {@link Extraction.Moved}
 * @param pacer is asked before each request to the site
 * @param needsLinks whether the page's menus matter, which a site's own Markdown lacks
 */
public record ExtractRequest(
    String url,
    Validators known,
    @Nullable String selector,
    boolean keepOriginal,
    @Nullable String trackingTag,
    Predicate<HttpUrl> follows,
    Pacer pacer,
    boolean needsLinks) {
  /** A request whose links are followed. */
  public ExtractRequest(
      String url,
      Validators known,
      @Nullable String selector,
      boolean keepOriginal,
      @Nullable String trackingTag,
      Predicate<HttpUrl> follows,
      Pacer pacer) {
    this(url, known, selector, keepOriginal, trackingTag, follows, pacer, true);
  }

  /** The same for a caller that follows no links, which can save a request. */
  public ExtractRequest textOnly() {
    return new ExtractRequest(
        url, known, selector, keepOriginal, trackingTag, follows, pacer, false);
  }

  public static ExtractRequest of(String url) {
    return new ExtractRequest(url, Validators.NONE, null, false, null, target -> true, Pacer.NONE);
  }
}
