package dev.blz.activities.fetch;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.fetch.FetchResult.Failed;
import dev.blz.activities.fetch.FetchResult.Redirect;
import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.page.UrlFragment;
import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import okhttp3.Cookie;
import okhttp3.Dns;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * Makes the HTTP requests of one job, without retries. It is thread-safe. Errors of the site or the
 * network are returned, never thrown.
 */
public final class Fetcher implements AutoCloseable {
  private static final Set<Integer> REDIRECT_STATUSES = Set.of(301, 302, 303, 307, 308);
  private static final int MAX_DETOUR_HOPS = 3;

  private final Settings settings;
  private final SiteAccess access;
  private final Dns resolver;
  private final HttpClients clients;
  private final Map<String, Cookie> keptCookies = new ConcurrentHashMap<>();
  private final Map<Thread, RequestTimeout> inFlight = new ConcurrentHashMap<>();

  public Fetcher(Settings settings, SiteAccess access) {
    this(settings, access, Dns.SYSTEM);
  }

  public Fetcher(Settings settings, SiteAccess access, Dns resolver) {
    this.settings = settings;
    this.access = access;
    this.resolver = resolver;
    this.clients = new HttpClients(settings, access, resolver);
  }

  public SiteAccess access() {
    return access;
  }

  /** Applies the address guard to a URL that another program, such as Firecrawl, will request. */
  public Optional<FetchFailure> refusalOf(HttpUrl url) {
    return new AddressGuard(access, resolver).refusalOf(url.host());
  }

  /** Applies the login check and the address guard to a redirect that another program followed. */
  public Optional<FetchFailure> refusalOfRedirect(HttpUrl from, HttpUrl to) {
    return LoginRedirects.isLoginRedirect(from, to)
        ? Optional.of(LoginRedirects.failure(to))
        : refusalOf(to);
  }

  /** Whether the host that the user typed is private, and so unreachable for a cloud service. */
  public boolean isTypedHostPrivate() {
    HttpUrl typed = HttpUrl.parse(access.typedUrl());
    AddressGuard strictGuard = new AddressGuard(new SiteAccess("", List.of(), false), resolver);
    return typed == null || strictGuard.refusalOf(typed.host()).isPresent();
  }

  /** Reads a body into memory. */
  public FetchResult fetch(FetchRequest request) {
    return fetch(request, settings.get(FetchSettings.REQUEST_TIME));
  }

  /** Reads a body into memory, with a timeout other than that for pages. */
  public FetchResult fetch(FetchRequest request, Duration timeLimit) {
    return new RedirectChain(request, timeLimit, null).run();
  }

  /**
   * Streams a body into a file, for as long as the download makes progress. The file is replaced
   * only if the result is a {@link Response}.
   *
   * @param limit the setting that limits the size, which the failure message names
   */
  public FetchResult download(FetchRequest request, Path file, Setting<Long> limit) {
    return download(request.withLimit(SizeLimit.of(settings, limit)), file);
  }

  /** Like the other {@code download}, but with a fixed size limit. */
  public FetchResult download(FetchRequest request, Path file, long limit) {
    return download(request.withLimit(limit), file);
  }

  private FetchResult download(FetchRequest request, Path file) {
    try (PartialDownload part = new PartialDownload(file)) {
      FetchResult result =
          new RedirectChain(request, settings.get(FetchSettings.REQUEST_TIME), part).run();
      if (result instanceof Response) {
        part.commit();
      }
      return result;
    }
  }

  /**
   * Cancels the request that a thread is making, since an interrupt does not end a socket's read.
   */
  public void cancelRequestOf(Thread thread) {
    Optional.ofNullable(inFlight.get(thread)).ifPresent(RequestTimeout::expire);
  }

  /** Cancels the requests in flight and closes the idle connections. */
  @Override
  public void close() {
    clients.close();
  }

  /** One request and the redirects that follow from it. */
  private final class RedirectChain {
    private final FetchRequest request;
    private final Duration timeLimit;
    private final @Nullable PartialDownload file;

    private final RedirectCookies cookies = new RedirectCookies(keptCookies);
    private boolean redirectIsTemporary;

    RedirectChain(FetchRequest request, Duration timeLimit, @Nullable PartialDownload file) {
      this.request = request;
      this.timeLimit = timeLimit;
      this.file = file;
    }

    FetchResult run() {
      HttpUrl first = WebUrls.resolve(null, request.url());
      if (first == null) {
        return new Failed(FetchFailure.permanent("not an http or https URL"));
      }
      int maxRedirects = settings.get(FetchSettings.REDIRECTS);
      HttpUrl url = first;
      Set<HttpUrl> requested = new HashSet<>();
      for (int redirects = 0; redirects <= maxRedirects; redirects++) {
        FetchResult result = send(url);
        boolean cameBack = !requested.add(url);
        if (redirects > 0
            && result instanceof Response response
            && LoginRedirects.isLoginForm(first, response)) {
          return new Failed(LoginRedirects.failure(url));
        }
        if (!(result instanceof Redirect redirect)) {
          if (cameBack) {
            cookies.keepForJob();
          }
          return result;
        }
        HttpUrl target = HttpUrl.get(redirect.target());
        if (!request.redirectFilter().test(target)) {
          FetchResult detour = cameBack ? result : detourForCookie(url, target, result);
          if (!(detour instanceof Redirect back)
              || !request.redirectFilter().test(HttpUrl.get(back.target()))) {
            return detour;
          }
          target = HttpUrl.get(back.target());
        }
        url = target;
      }
      return new Failed(FetchFailure.tooManyRedirects(maxRedirects));
    }

    /**
     * Follows a redirect that the caller does not want, if it may only set a cookie and lead back.
     * Returns the redirect that does lead back, a failure that is worth a retry, or else {@code
     * refused}.
     */
    private FetchResult detourForCookie(HttpUrl from, HttpUrl target, FetchResult refused) {
      if (!redirectIsTemporary || !cookies.mayLeadBack(from, target)) {
        return refused;
      }
      HttpUrl url = target;
      for (int hop = 0; hop < MAX_DETOUR_HOPS && url.host().equals(from.host()); hop++) {
        FetchResult result = send(url);
        if (!(result instanceof Redirect next)) {
          return result.isRetryable() ? result : refused;
        }
        url = HttpUrl.get(next.target());
        if (request.redirectFilter().test(url)) {
          return cookies.wereSet() ? next : refused;
        }
      }
      return refused;
    }

    private FetchResult send(HttpUrl url) {
      if (access.headersFor(url).size() > 0
          && SignOutUrls.matches(url)
          && !url.equals(HttpUrl.parse(access.typedUrl()))) {
        return new Failed(SignOutUrls.REFUSAL);
      }
      try (Pacer.Permit permit = request.pacer().acquire(url);
          RequestTimeout timeout = new RequestTimeout(settings, timeLimit, file != null)) {
        inFlight.put(Thread.currentThread(), timeout);
        try (okhttp3.Response response = clients.send(requestFor(url), timeout)) {
          return read(url, response, timeout);
        } catch (IOException e) {
          String peer = clients.peerOf(url);
          return new Failed(timeout.failure().orElse(FailureClassifier.ofException(e, peer)));
        } finally {
          inFlight.remove(Thread.currentThread());
        }
      }
    }

    private Request requestFor(HttpUrl url) {
      Headers.Builder headers = request.headers().newBuilder().set("User-Agent", UserAgent.VALUE);
      setIfPrintable(headers, "If-None-Match", request.validators().etag());
      setIfPrintable(headers, "If-Modified-Since", request.validators().lastModified());
      Headers userHeaders = access.headersFor(url);
      userHeaders.names().forEach(headers::removeAll);
      headers.addAll(userHeaders).set("Accept-Encoding", BodyDecoder.ACCEPT_ENCODING);
      List<String> pairs = new ArrayList<>(userHeaders.values("Cookie"));
      pairs.addAll(cookies.pairsFor(url));
      String cookieHeader = String.join("; ", pairs);
      if (!cookieHeader.isEmpty()) {
        headers.removeAll("Cookie").addUnsafeNonAscii("Cookie", cookieHeader);
      }
      return new Request(url, headers.build(), request.method(), request.body());
    }

    /** Sets a header to a value that the site sent, unless it is not printable ASCII. */
    private static void setIfPrintable(
        Headers.Builder headers, String name, @Nullable String value) {
      if (value != null && value.matches("[ -~]+")) {
        headers.set(name, value);
      }
    }

    private FetchResult read(HttpUrl url, okhttp3.Response response, RequestTimeout timeout)
        throws IOException {
      int status = response.code();
      if (status == 304 && request.validators().exist()) {
        return new FetchResult.NotModified();
      }
      if (REDIRECT_STATUSES.contains(status)) {
        return redirect(url, response);
      }
      if (!response.isSuccessful() && !request.readsErrorBodies()) {
        return new Failed(FailureClassifier.ofStatus(status, response.headers()));
      }
      SizeLimit limit =
          requireNonNullElse(request.limit(), SizeLimit.of(settings, FetchSettings.PAGE_SIZE));
      Buffer memory = new Buffer();
      long size =
          BodyDecoder.copy(response, file == null ? memory.outputStream() : file, limit, timeout);
      byte[] bytes = file == null ? memory.readByteArray() : file.firstBytes();
      return new Response(url.toString(), status, response.headers(), bytes, size);
    }

    private FetchResult redirect(HttpUrl from, okhttp3.Response response)
        throws RequestRefusedException {
      String location = response.header("Location");
      if (location == null) {
        throw new RequestRefusedException(
            "a redirect (" + response.code() + ") that names no target");
      }
      HttpUrl target = WebUrls.resolve(from, location);
      if (target == null) {
        throw new RequestRefusedException(
            "a redirect to something other than an http or https URL");
      }
      if (LoginRedirects.isLoginRedirect(from, target)) {
        return new Failed(LoginRedirects.failure(target));
      }
      cookies.addFrom(from, response.headers());
      redirectIsTemporary = response.code() != 301 && response.code() != 308;
      // A redirect inherits the fragment (RFC 9110, section 10.2.2), but only a hash route matters.
      String fragment =
          target.fragment() == null ? from.encodedFragment() : target.encodedFragment();
      String route = UrlFragment.isRoute(fragment) ? fragment : null;
      return new Redirect(target.newBuilder().encodedFragment(route).toString());
    }
  }
}
