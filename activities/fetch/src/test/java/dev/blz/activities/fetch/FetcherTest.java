package dev.blz.activities.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.activities.fetch.FetchFailure.Kind;
import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.library.error.BlzException;
import dev.blz.library.source.Validators;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.testkit.TestSettings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FetcherTest {
  private final LocalSite site = new LocalSite();
  private final Fetcher fetcher =
      new Fetcher(
          TestSettings.settings(), new SiteAccess(site.url("/"), List.of("X-Token: secret"), true));

  @AfterEach
  void stop() {
    fetcher.close();
    site.close();
  }

  private FetchResult get(String path) {
    return fetcher.fetch(FetchRequest.get(site.url(path)));
  }

  @Test
  void requestsTheUrlAsWrittenWithItsUserAgent() {
    site.serve("/content/", "héllo");

    Response response = (Response) get("/content/?b=1&a=2");

    assertThat(response.text()).isEqualTo("héllo");
    assertThat(response.mediaType()).isEqualTo("text/html");
    assertThat(site.requests())
        .singleElement()
        .satisfies(
            request -> {
              assertThat(request.query()).isEqualTo("b=1&a=2");
              assertThat(request.headers().get("User-Agent")).startsWith("blz/");
            });
  }

  @Test
  void acquiresOnePermitForEachRedirect() {
    site.route("/a", request -> Reply.redirect("b#part"));
    site.serve("/b", "there");
    List<String> permits = new ArrayList<>();
    Pacer pacer =
        url -> {
          permits.add(url.encodedPath());
          return () -> permits.add("done");
        };

    Response response = (Response) fetcher.fetch(FetchRequest.get(site.url("/a")).withPacer(pacer));

    assertThat(response.url()).isEqualTo(site.url("/b"));
    assertThat(permits).containsExactly("/a", "done", "/b", "done");
  }

  @Test
  void reportsARedirectThatIsNotToBeFollowedAndKeepsAHashRoute() {
    site.route("/a", request -> Reply.redirect("/b/"));

    assertThat(
            fetcher.fetch(FetchRequest.get(site.url("/a#/guide")).withRedirectFilter(url -> false)))
        .isEqualTo(new FetchResult.Redirect(site.url("/b/#/guide")));
  }

  @Test
  void endsARedirectLoopAtTheLimit() {
    site.route("/a", request -> Reply.redirect("/a"));

    assertThat(FetchResults.failure(get("/a")).message())
        .isEqualTo("more than 10 redirects (limits.redirects)");
    assertThat(site.requests()).hasSize(11);
  }

  @Test
  void sendsBackACookieThatARedirectSets() {
    site.route(
        "/a",
        request ->
            "seen=1".equals(request.headers().get("Cookie"))
                ? Reply.html("in")
                : Reply.redirect("/a").with("Set-Cookie", "seen=1"));

    assertThat(((Response) get("/a")).text()).isEqualTo("in");
  }

  @Test
  void keepsACookieThatIsSetOnADetourEvenIfTheCallerFollowsNoRedirect() {
    site.intercept(
        request ->
            Optional.of(
                request.path().startsWith("/bounce")
                    ? Reply.redirect("/a").with("Set-Cookie", "seen=1; Path=/")
                    : "seen=1".equals(request.headers().get("Cookie"))
                        ? Reply.html("in")
                        : Reply.status(302).with("Location", "/bounce?to=%2Fa")));

    for (String path : List.of("/a", "/b")) {
      var request =
          FetchRequest.get(site.url(path))
              .withRedirectFilter(target -> target.encodedPath().equals(path));
      assertThat(((Response) fetcher.fetch(request)).text()).isEqualTo("in");
    }
    assertThat(site.requests()).hasSize(4);
  }

  @Test
  void forgetsTheCookieOfARedirectThatLeadsElsewhere() {
    site.route("/de", request -> Reply.redirect("/a").with("Set-Cookie", "language=de"));
    site.route("/a", request -> Reply.html(request.headers().getOrDefault("Cookie", "none")));

    assertThat(((Response) get("/de")).text()).isEqualTo("language=de");
    assertThat(((Response) get("/a")).text()).isEqualTo("none");
  }

  @ParameterizedTest
  @ValueSource(strings = {"file:///etc/hostname", "javascript:alert(1)", "ftp://127.0.0.1/x"})
  void refusesOtherSchemesThanHttp(String target) {
    site.route("/a", request -> Reply.redirect(target));

    assertThat(FetchResults.failure(get("/a")).kind()).isEqualTo(Kind.PERMANENT);
    assertThat(FetchResults.failure(fetcher.fetch(FetchRequest.get(target))).kind())
        .isEqualTo(Kind.PERMANENT);
  }

  @Test
  void sendsHeadersOnlyToTheTypedOrigin() {
    try (LocalSite other = new LocalSite()) {
      site.route("/a", request -> Reply.redirect(other.url("/b")));
      other.route("/b", request -> Reply.redirect(site.url("/c")));
      get("/a");

      assertThat(site.requests())
          .hasSize(2)
          .allMatch(request -> "secret".equals(request.headers().get("X-Token")));
      assertThat(other.requests())
          .singleElement()
          .matches(request -> !request.headers().containsKey("X-Token"));
    }
  }

  @Test
  void neverShowsAHeader() {
    assertThat(fetcher.access().toString()).doesNotContain("secret");
    assertThatThrownBy(() -> new SiteAccess(site.url("/"), List.of("A: secret\r\nB: c"), true))
        .isInstanceOf(BlzException.class)
        .hasMessageNotContaining("secret");
  }

  @ParameterizedTest
  @CsvSource({
    "401,LOGIN_REQUIRED",
    "403,PERMANENT",
    "404,GONE",
    "410,GONE",
    "408,TRANSIENT",
    "429,THROTTLED",
    "500,TRANSIENT",
    "503,THROTTLED",
    "304,PERMANENT"
  })
  void classifiesAStatusWithoutRetrying(int status, Kind kind) {
    site.route("/a", request -> Reply.status(status).with("Retry-After", "0"));

    FetchFailure failure = FetchResults.failure(get("/a"));

    assertThat(failure.kind()).isEqualTo(kind);
    assertThat(failure.message()).contains(String.valueOf(status));
    assertThat(site.requests()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "7|PT7S",
        "1.5|PT1.5S",
        "Wed, 21 Oct 2015 07:28:30 GMT|PT30S",
        "Wed, 21 Oct 2015 07:00:00 GMT|PT0S",
        "soon|"
      })
  void readsRetryAfterInSecondsOrAsADateOnTheServersClock(String value, Duration expected) {
    okhttp3.Headers headers =
        okhttp3.Headers.of("Retry-After", value, "Date", "Wed, 21 Oct 2015 07:28:00 GMT");

    assertThat(FailureClassifier.ofStatus(429, headers).retryAfter()).isEqualTo(expected);
  }

  @Test
  void survivesAnAbsurdRetryAfter() {
    site.route("/a", request -> Reply.status(503).with("Retry-After", "99999999999999999999"));

    assertThat(FetchResults.failure(get("/a")).retryAfter()).isGreaterThan(Duration.ofDays(1));
  }

  @Test
  void makesARequestConditional() {
    site.route(
        "/a",
        request ->
            "\"v1\"".equals(request.headers().get("If-None-Match"))
                ? Reply.status(304)
                : Reply.html("x").with("ETag", "\"v1\""));
    Validators known = ((Response) get("/a")).validators();

    assertThat(fetcher.fetch(FetchRequest.get(site.url("/a")).withValidators(known)))
        .isEqualTo(new FetchResult.NotModified());
  }

  @Test
  void countsAResetOfANewConnectionAsAFailure() {
    site.route("/a", request -> Reply.reset());

    assertThat(FetchResults.failure(get("/a")).kind()).isEqualTo(Kind.TRANSIENT);
    assertThat(site.requests()).hasSize(1);
  }

  @Test
  void replacesAPooledConnectionThatTheServerHasDropped() {
    AtomicInteger requests = new AtomicInteger();
    site.route(
        "/a", request -> requests.incrementAndGet() == 2 ? Reply.reset() : Reply.html("fine"));
    get("/a");

    assertThat(get("/a")).isInstanceOf(Response.class);
    assertThat(requests).hasValue(3);
  }

  @ParameterizedTest
  @CsvSource({
    "/docs/a,/login,true",
    "/docs/a,/users/sign_in,true",
    "/,/accounts/login/?next=/,true",
    "/docs,/realms/x/protocol/openid-connect/auth?client_id=d,true",
    "/docs/login,/login?next=%2Fdocs%2Flogin,true",
    "/docs/old,/docs/cli/login,false",
    "/login,/login/,false",
    "/auth,/auth/login,false",
    "/docs/a,/blogin,false"
  })
  void tellsALoginFromAPageAboutLoggingIn(String from, String to, boolean login) {
    site.route(from, request -> Reply.redirect(to));

    FetchResult result =
        fetcher.fetch(FetchRequest.get(site.url(from)).withRedirectFilter(url -> false));

    assertThat(
            result instanceof FetchResult.Failed failed
                && failed.failure().kind() == Kind.LOGIN_REQUIRED)
        .isEqualTo(login);
  }

  @Test
  void detectsALoginFormAtAnyUrl() {
    site.route("/docs", request -> Reply.redirect("/gate"));
    site.serve("/gate", "<title>Sign in</title><form><input name=p type=password></form>");
    site.route("/old", request -> Reply.redirect("/forms"));
    site.serve("/forms", "<title>Forms</title><form><input name=p type=password></form>");

    assertThat(FetchResults.failure(get("/docs")).kind()).isEqualTo(Kind.LOGIN_REQUIRED);
    assertThat(get("/old")).isInstanceOf(Response.class);
  }

  @Test
  void letsThePacersExceptionThrough() {
    RuntimeException paused = new IllegalStateException("paused");

    assertThatThrownBy(
            () ->
                fetcher.fetch(
                    FetchRequest.get(site.url("/"))
                        .withPacer(
                            url -> {
                              throw paused;
                            })))
        .isSameAs(paused);
  }

  @ParameterizedTest
  @CsvSource({
    "/logout, false", "/users/sign_out, false", "/api/auth/signout/, false", "/docs/logout, false",
    "/wp-login.php?action=logout, false", "/w/index.php?title=Special:UserLogout, false",
        "/Account/LogOff.aspx, false", "/bye, false",
    "/docs/logout.html, true", "/docs/api/logout, true", "/how-to-logout, true",
        "/search?query=logout, true"
  })
  void headersAreNeverSentToWhatWouldEndTheirSession(String path, boolean fetched) {
    site.route("/bye", request -> Reply.redirect("/logout"));
    site.otherwise(request -> Reply.html("A page."));

    assertThat(get(path) instanceof Response).isEqualTo(fetched);
    assertThat(site.requestedPaths())
        .filteredOn(requested -> !requested.equals("/bye"))
        .hasSize(fetched ? 1 : 0);
  }
}
