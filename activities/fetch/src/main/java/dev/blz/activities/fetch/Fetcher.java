package dev.blz.activities.fetch;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.fetch.FetchResult.Answer;
import dev.blz.activities.fetch.FetchResult.Failed;
import dev.blz.activities.fetch.FetchResult.Redirect;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.Cookie;
import okhttp3.Dns;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Request;
import okhttp3.Response;
import okio.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * Makes the HTTP requests of one job, each as a single attempt. Safe for many threads. What a site
 * or the network does wrong is returned, never thrown.
 */
public final class Fetcher implements AutoCloseable {
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  private final Settings settings;
  private final SiteAccess access;
  private final Dns resolver;
  private final HttpClients clients;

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

  /** Why the address guard refuses a URL, for when another program is to make the request. */
  public Optional<FetchFailure> refusalOf(HttpUrl url) {
    return new AddressGuard(access, resolver).refusalOf(url.host());
  }

  /** Why we would not have followed a redirect that another program did follow. */
  public Optional<FetchFailure> refusalOfRedirect(HttpUrl from, HttpUrl to) {
    return LoginRedirects.isLoginRedirect(from, to)
        ? Optional.of(LoginRedirects.failure(to))
        : refusalOf(to);
  }

  /** Whether the typed host is one that the internet cannot reach. */
  public boolean isTypedHostPrivate() {
    HttpUrl typed = HttpUrl.parse(access.typedUrl());
    AddressGuard trustingNobody = new AddressGuard(new SiteAccess("", List.of(), false), resolver);
    return typed == null || trustingNobody.refusalOf(typed.host()).isPresent();
  }

  /** Reads a body into memory. */
  public FetchResult fetch(FetchRequest request) {
    return fetch(request, settings.get(FetchSettings.REQUEST_TIME));
  }

  /** Reads a body into memory from a service that needs more or less time than a page does. */
  public FetchResult fetch(FetchRequest request, Duration time) {
    return new Journey(request, time, null).run();
  }

  /**
   * Streams a body into a file, for as long as it keeps coming. The file is replaced only if the
   * result is an {@link Answer}.
   *
   * @param limit is named to the user when it is hit
   */
  public FetchResult download(FetchRequest request, Path file, Setting<Long> limit) {
    return download(request.withLimit(SizeLimit.of(settings, limit)), file);
  }

  /** Streams a body into a file, under a limit that no setting can raise. */
  public FetchResult download(FetchRequest request, Path file, long limit) {
    return download(request.withLimit(limit), file);
  }

  private FetchResult download(FetchRequest request, Path file) {
    try (PartialDownload part = new PartialDownload(file)) {
      FetchResult result =
          new Journey(request, settings.get(FetchSettings.REQUEST_TIME), part).run();
      if (result instanceof Answer) {
        part.commit();
      }
      return result;
    }
  }

  /** Ends the requests in flight and closes the idle connections. */
  @Override
  public void close() {
    clients.close();
  }

  /** One request and the redirects that it leads through. */
  private final class Journey {
    private final FetchRequest request;
    private final Duration time;
    private final @Nullable PartialDownload file;

    /** Some sites redirect until a cookie comes back. None outlives the journey. */
    private final Map<String, Cookie> cookies = new LinkedHashMap<>();

    Journey(FetchRequest request, Duration time, @Nullable PartialDownload file) {
      this.request = request;
      this.time = time;
      this.file = file;
    }

    FetchResult run() {
      HttpUrl first = WebUrls.resolve(null, request.url());
      if (first == null) {
        return new Failed(RequestRefusedException.permanent("not an http or https URL").failure());
      }
      int most = settings.get(FetchSettings.REDIRECTS);
      HttpUrl url = first;
      for (int redirects = 0; redirects <= most; redirects++) {
        FetchResult result = ask(url);
        if (redirects > 0
            && result instanceof Answer answer
            && LoginRedirects.isLoginForm(first, answer)) {
          return new Failed(LoginRedirects.failure(url));
        }
        if (!(result instanceof Redirect redirect)) {
          return result;
        }
        url = HttpUrl.get(redirect.target());
        if (!request.follows().test(url)) {
          return result;
        }
      }
      String message = "more than %d redirects (%s)".formatted(most, FetchSettings.REDIRECTS.key());
      return new Failed(RequestRefusedException.permanent(message).failure());
    }

    private FetchResult ask(HttpUrl url) {
      try (Pacer.Turn turn = request.pacer().await(url);
          RequestTimeout watchdog = new RequestTimeout(settings, time, file != null)) {
        try (Response response = clients.send(requestFor(url), watchdog)) {
          return read(url, response, watchdog);
        } catch (IOException e) {
          return new Failed(
              watchdog
                  .failure()
                  .orElseGet(() -> FailureClassifier.ofException(e, clients.peerOf(url))));
        }
      }
    }

    private Request requestFor(HttpUrl url) {
      Headers.Builder headers = request.headers().newBuilder().set("User-Agent", UserAgent.VALUE);
      echo(headers, "If-None-Match", request.validators().etag());
      echo(headers, "If-Modified-Since", request.validators().lastModified());
      Headers own = access.headersFor(url);
      own.names().forEach(headers::removeAll);
      headers.addAll(own).set("Accept-Encoding", BodyDecoder.ENCODINGS);
      String jar =
          Stream.concat(
                  own.values("Cookie").stream(),
                  cookies.values().stream()
                      .filter(cookie -> cookie.matches(url))
                      .map(cookie -> cookie.name() + "=" + cookie.value()))
              .collect(Collectors.joining("; "));
      if (!jar.isEmpty()) {
        headers.removeAll("Cookie").addUnsafeNonAscii("Cookie", jar);
      }
      return new Request.Builder()
          .url(url)
          .headers(headers.build())
          .method(request.method(), request.body())
          .build();
    }

    /** Sends a site's own text back to it, unless it could break out of the header. */
    private static void echo(Headers.Builder headers, String name, @Nullable String value) {
      if (value != null && value.matches("[ -~]+")) {
        headers.set(name, value);
      }
    }

    private FetchResult read(HttpUrl url, Response response, RequestTimeout watchdog)
        throws IOException {
      int status = response.code();
      if (status == 304 && request.validators().exist()) {
        return new FetchResult.NotModified();
      }
      if (REDIRECTS.contains(status)) {
        return redirect(url, response);
      }
      if (!response.isSuccessful() && !request.errorsAreAnswers()) {
        return new Failed(FailureClassifier.ofStatus(status, response.headers()));
      }
      SizeLimit limit =
          requireNonNullElse(request.limit(), SizeLimit.of(settings, FetchSettings.PAGE_SIZE));
      Buffer memory = new Buffer();
      long size =
          BodyDecoder.copy(response, file == null ? memory.outputStream() : file, limit, watchdog);
      byte[] bytes = file == null ? memory.readByteArray() : file.start();
      return new Answer(url.toString(), status, response.headers(), bytes, size);
    }

    private FetchResult redirect(HttpUrl from, Response response) throws RequestRefusedException {
      String location = response.header("Location");
      if (location == null) {
        throw RequestRefusedException.permanent(
            "a redirect (" + response.code() + ") that names no target");
      }
      HttpUrl target = WebUrls.resolve(from, location);
      if (target == null) {
        throw RequestRefusedException.permanent(
            "a redirect to something other than an http or https URL");
      }
      if (LoginRedirects.isLoginRedirect(from, target)) {
        return new Failed(LoginRedirects.failure(target));
      }
      Cookie.parseAll(from, response.headers())
          .forEach(cookie -> cookies.put(cookie.domain() + " " + cookie.name(), cookie));
      // A fragment passes through a redirect (RFC 9110, section 10.2.2); only a route names a page.
      String fragment =
          target.fragment() == null ? from.encodedFragment() : target.encodedFragment();
      boolean route = fragment != null && (fragment.startsWith("/") || fragment.startsWith("!"));
      return new Redirect(
          target.newBuilder().encodedFragment(route ? fragment : null).build().toString());
    }
  }
}
