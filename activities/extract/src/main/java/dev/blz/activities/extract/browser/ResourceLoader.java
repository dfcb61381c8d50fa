package dev.blz.activities.extract.browser;

import dev.blz.activities.fetch.FailureClassifier;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchResult.Answer;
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

/** Answers the requests of one job's pages, and keeps what they share, such as script bundles. */
final class ResourceLoader {
  private static final long CACHE_BYTES = 32L << 20;
  private static final int CACHE_ENTRIES = 2_000;
  private static final Set<String> NEEDED = Set.of("Script", "XHR", "Fetch", "Preflight");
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

  /** Answers or refuses a request of the page, and returns any failure that may cost it text. */
  Optional<FetchFailure> serve(PausedRequest request, HttpUrl page, Pacer pacer) {
    HttpUrl url = HttpUrl.parse(request.url());
    if (request.type().equals("Stylesheet")) {
      // Bundlers give up on a page whose style sheet fails to load.
      request.answer(
          200,
          Headers.of("Content-Type", "text/css", "Access-Control-Allow-Origin", "*"),
          new byte[0]);
      return Optional.empty();
    }
    if (url == null || !isAllowed(request, url, page)) {
      request.refuse();
      return Optional.empty();
    }
    FetchResult result = fetch(request, pacer, url.host().equals(page.host()));
    if (result instanceof Answer answer) {
      request.answer(answer.status(), answer.headers(), answer.bytes());
      return Optional.of(FailureClassifier.ofStatus(answer.status(), answer.headers()))
          .filter(failure -> answer.status() >= 400 && failure.kind() != FetchFailure.Kind.GONE);
    }
    if (result instanceof FetchResult.Redirect redirect) {
      request.answer(
          307,
          Headers.of("Location", redirect.target(), "Access-Control-Allow-Origin", "*"),
          new byte[0]);
      return Optional.empty();
    }
    request.refuse();
    return Optional.of(((FetchResult.Failed) result).failure());
  }

  /** Whether the request is of a kind that can bring text, unlike one for an image or a font. */
  static boolean isWanted(PausedRequest request) {
    return NEEDED.contains(request.type());
  }

  private boolean isAllowed(PausedRequest request, HttpUrl url, HttpUrl page) {
    boolean sameHost = url.host().equals(page.host());
    boolean reads = request.method().matches("GET|HEAD|OPTIONS");
    // Some sites fetch their text by POST, as with GraphQL.
    boolean queries = request.method().equals("POST") && sameHost && url.port() == page.port();
    // Else another site's script could read with the user's credentials.
    boolean borrowsHeaders =
        fetcher.access().headersFor(url).size() > fetcher.access().headersFor(page).size();
    return isWanted(request)
        && (reads || queries)
        && !borrowsHeaders
        && (sameHost || !TRACKER.matcher(url.host()).matches());
  }

  private FetchResult fetch(PausedRequest request, Pacer pacer, boolean sameHost) {
    FetchRequest asked = request.toFetch(pacer);
    // Scripts and plain reads are the same for all pages; other headers may select other content.
    String key =
        request.url()
            + " "
            + asked.headers().newBuilder().removeAll("Referer").build().toMultimap();
    boolean shared = request.method().equals("GET");
    FetchResult known = shared ? cached(key) : null;
    if (known != null) {
      return known;
    }
    FetchResult result = fetcher.fetch(asked);
    // A dead third party would otherwise delay every page.
    if (shared && (!sameHost || !hasFailed(result))) {
      keep(key, result);
    }
    return result;
  }

  /** Lets the next page ask again for what failed, as this one needed it. */
  synchronized void forgetFailures() {
    cache.values().removeIf(ResourceLoader::hasFailed);
    cachedBytes = cache.values().stream().mapToLong(ResourceLoader::sizeOf).sum();
  }

  private synchronized @Nullable FetchResult cached(String key) {
    return cache.get(key);
  }

  private synchronized void keep(String key, FetchResult result) {
    if (cache.putIfAbsent(key, result) == null) {
      cachedBytes += sizeOf(result);
    }
    Iterator<FetchResult> oldest = cache.values().iterator();
    while (cachedBytes > CACHE_BYTES || cache.size() > CACHE_ENTRIES) {
      cachedBytes -= sizeOf(oldest.next());
      oldest.remove();
    }
  }

  private static boolean hasFailed(FetchResult result) {
    return result instanceof FetchResult.Failed
        || (result instanceof Answer answer && answer.status() > 404);
  }

  private static long sizeOf(FetchResult result) {
    return result instanceof Answer answer ? answer.size() : 0;
  }
}
