package dev.blz.activities.extract.browser;

import dev.blz.activities.fetch.FailureClassifier;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Loads the scripts and data of one job's pages, and caches what they share. */
final class ResourceLoader {
  private static final long MAX_CACHE_BYTES = 32L << 20;
  private static final int MAX_CACHE_ENTRIES = 2_000;
  private static final Set<String> TEXT_RESOURCE_TYPES =
      Set.of("Script", "XHR", "Fetch", "Preflight");
  private static final Pattern TRACKER =
      Pattern.compile(
          "(.*\\.)?(google-analytics\\.com|googletagmanager\\.com|googlesyndication\\.com|doubleclick\\.net"
              + "|segment\\.(com|io)|hotjar\\.com|clarity\\.ms|plausible\\.io|posthog\\.com|mixpanel\\.com"
              + "|amplitude\\.com|sentry\\.io|sentry-cdn\\.com|cloudflareinsights\\.com|facebook\\.net|hm\\.baidu\\.com"
              + "|carbonads\\.com|ethicalads\\.io|intercom\\.io|hs-scripts\\.com)");

  private final Fetcher fetcher;
  private final Map<String, FetchResult> cache = new LinkedHashMap<>(16, 0.75f, true);
  private long cachedBytes;

  ResourceLoader(Fetcher fetcher) {
    this.fetcher = fetcher;
  }

  /** Fulfills or refuses a request. Returns a failure if the page may lack text because of it. */
  Optional<FetchFailure> serve(PausedRequest request, HttpUrl page, Pacer pacer) {
    HttpUrl url = HttpUrl.parse(request.url());
    if (request.type().equals("Stylesheet")) {
      // Bundlers give up on a page whose style sheet fails to load.
      fulfillEmpty(request, 200, "Content-Type", "text/css");
      return Optional.empty();
    }
    if (url == null || !isAllowed(request, url, page)) {
      request.refuse();
      return Optional.empty();
    }
    FetchResult result = fetch(request, pacer, url.host().equals(page.host()));
    if (result instanceof Response response) {
      request.fulfill(response.status(), response.headers(), response.bytes());
      return Optional.of(FailureClassifier.ofStatus(response.status(), response.headers()))
          .filter(failure -> response.status() >= 400 && failure.kind() != FetchFailure.Kind.GONE);
    }
    if (result instanceof FetchResult.Redirect redirect) {
      fulfillEmpty(request, 307, "Location", redirect.target());
      return Optional.empty();
    }
    request.refuse();
    return Optional.of(((FetchResult.Failed) result).failure());
  }

  private static void fulfillEmpty(PausedRequest request, int status, String header, String value) {
    request.fulfill(
        status, Headers.of(header, value, "Access-Control-Allow-Origin", "*"), new byte[0]);
  }

  /** Whether the resource type can contribute text, which an image or a font cannot. */
  static boolean mayContainText(PausedRequest request) {
    return TEXT_RESOURCE_TYPES.contains(request.type());
  }

  private boolean isAllowed(PausedRequest request, HttpUrl url, HttpUrl page) {
    boolean sameHost = url.host().equals(page.host());
    boolean isRead = request.method().matches("GET|HEAD|OPTIONS");
    // Some sites fetch their text by POST, as with GraphQL.
    boolean isSameOriginPost =
        request.method().equals("POST") && sameHost && url.port() == page.port();
    // Another site's page must not make requests with the user's credentials.
    boolean gainsCredentials =
        fetcher.access().headersFor(url).size() > fetcher.access().headersFor(page).size();
    return mayContainText(request)
        && (isRead || isSameOriginPost)
        && !gainsCredentials
        && (sameHost || !TRACKER.matcher(url.host()).matches());
  }

  private FetchResult fetch(PausedRequest request, Pacer pacer, boolean sameHost) {
    FetchRequest fetchRequest = request.toFetch(pacer);
    // The Referer differs for every page, but any other header may select different content.
    Headers headers = fetchRequest.headers().newBuilder().removeAll("Referer").build();
    String key = request.url() + " " + headers.toMultimap();
    boolean cacheable = request.method().equals("GET");
    FetchResult hit = cacheable ? cached(key) : null;
    if (hit != null) {
      return hit;
    }
    FetchResult result = fetcher.fetch(fetchRequest);
    // A third party's failure is cached too, or a dead host would delay every page.
    if (cacheable && (!sameHost || !hasFailed(result))) {
      addToCache(key, result);
    }
    return result;
  }

  /** Evicts cached failures, so that a page that needs those resources can try again. */
  synchronized void forgetFailures() {
    cache.values().removeIf(ResourceLoader::hasFailed);
    cachedBytes = cache.values().stream().mapToLong(ResourceLoader::sizeOf).sum();
  }

  private synchronized @Nullable FetchResult cached(String key) {
    return cache.get(key);
  }

  private synchronized void addToCache(String key, FetchResult result) {
    if (cache.putIfAbsent(key, result) == null) {
      cachedBytes += sizeOf(result);
    }
    Iterator<FetchResult> oldest = cache.values().iterator();
    while (cachedBytes > MAX_CACHE_BYTES || cache.size() > MAX_CACHE_ENTRIES) {
      cachedBytes -= sizeOf(oldest.next());
      oldest.remove();
    }
  }

  private static boolean hasFailed(FetchResult result) {
    return result instanceof FetchResult.Failed
        || (result instanceof Response response && response.status() > 404);
  }

  private static long sizeOf(FetchResult result) {
    return result instanceof Response response ? response.size() : 0;
  }
}
