package dev.blz.activities.fetch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.testkit.TestSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Map;
import okhttp3.Dns;
import okhttp3.HttpUrl;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The guard and proxies. Every name here resolves to the test's own server, or to nothing. */
class AddressGuardTest {
  private static final Dns RESOLVER =
      host -> {
        if (host.endsWith("public.test")) {
          throw new UnknownHostException(host);
        }
        return List.of(InetAddress.getLoopbackAddress());
      };

  private final LocalSite site = new LocalSite();

  @BeforeEach
  void serve() {
    site.serve("/page", "text");
  }

  @AfterEach
  void stop() {
    site.close();
  }

  private String urlOn(String host, String path) {
    return site.url(path).replace("127.0.0.1", host);
  }

  private static FetchResult get(SiteAccess access, String url, String... variables) {
    try (Fetcher fetcher = new Fetcher(TestSettings.settings(variables), access, RESOLVER)) {
      return fetcher.fetch(FetchRequest.get(url));
    }
  }

  @Test
  void trustsTheTypedHostUnlessToldNotTo() {
    String url = urlOn("wiki.test", "/page");

    assertThat(get(SiteAccess.to(url), url)).isInstanceOf(Response.class);
    assertThat(FetchResults.failure(get(new SiteAccess(url, List.of(), false), url)).message())
        .contains("private address");
  }

  @Test
  void aServerOnLocalhostMayNameItselfByItsNumber() {
    assertThat(get(SiteAccess.to(urlOn("localhost", "/")), urlOn("127.0.0.1", "/page")))
        .isInstanceOf(Response.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "other.test",
        "127.0.0.1",
        "2130706433",
        "127.1",
        "0x7f.0.0.1",
        "[::ffff:127.0.0.1]"
      })
  void refusesARedirectToAnyOtherPrivateHost(String host) {
    site.route("/away", request -> Reply.redirect(urlOn(host, "/page")));
    String typed = urlOn("wiki.test", "/away");

    FetchFailure failure = FetchResults.failure(get(SiteAccess.to(typed), typed));

    assertThat(failure.kind()).isEqualTo(FetchFailure.Kind.PERMANENT);
    assertThat(failure.message()).startsWith("refused");
    assertThat(site.requestedPaths()).containsExactly("/away");
  }

  @ParameterizedTest
  @CsvSource({
    "10.1.2.3,true", "172.31.0.1,true", "172.32.0.1,false", "192.168.1.1,true", "169.254.1.1,true",
        "100.64.0.1,true",
    "0.0.0.0,true", "203.0.113.5,false", "::1,true", "fd00::1,true", "fe80::1,true",
        "2001:db8::1,false",
    "64:ff9b::10.0.0.1,true", "64:ff9b::203.0.113.5,false", "2002:c0a8:101::,true"
  })
  void knowsThePrivateRanges(String literal, boolean isPrivate) {
    assertThat(AddressGuard.isPrivate(AddressRange.literal(literal).orElseThrow()))
        .isEqualTo(isPrivate);
  }

  @Test
  @EnabledOnOs(OS.LINUX) // Elsewhere loopback has a single IPv4 address.
  void triesTheNextAddressOfAHostThatRefusesOnItsFirst() throws IOException {
    String url = urlOn("wiki.test", "/page");
    try (Socket notListening = new Socket()) {
      notListening.bind(new InetSocketAddress("127.0.0.2", HttpUrl.get(url).port()));
      Dns both = host -> List.of(notListening.getLocalAddress(), InetAddress.getLoopbackAddress());
      try (Fetcher fetcher = new Fetcher(TestSettings.settings(), SiteAccess.to(url), both)) {
        assertThat(fetcher.fetch(FetchRequest.get(url))).isInstanceOf(Response.class);
      }
    }
  }

  @Test
  void leavesAPublicNameToTheProxyWithItsPassword() {
    String url = "http://docs.public.test/page";

    assertThat(
            get(
                new SiteAccess(url, List.of(), false),
                url,
                "HTTP_PROXY=" + urlOn("me:pw@proxy.test", "")))
        .isInstanceOf(Response.class);
    assertThat(site.requests().get(0).headers())
        .containsEntry("Host", "docs.public.test")
        .containsEntry("Proxy-Authorization", "Basic bWU6cHc=");
  }

  @ParameterizedTest
  @ValueSource(strings = {"other.test", "intranet", "app.localhost"})
  void sendsNoPrivateHostToTheProxy(String host) {
    FetchResult result =
        get(
            SiteAccess.to("http://docs.public.test/"),
            urlOn(host, "/page"),
            "HTTP_PROXY=" + site.url(""));

    assertThat(FetchResults.failure(result).message()).contains("private address");
    assertThat(site.requests()).isEmpty();
  }

  @Test
  void namesTheProxyOrHostThatFailsButNoPassword() {
    String url = "http://docs.public.test/";

    assertThat(FetchResults.failure(get(SiteAccess.to(url), url)).message())
        .isEqualTo("cannot find the address of docs.public.test");
    assertThat(
            FetchResults.failure(
                    get(SiteAccess.to(url), url, "http_proxy=me:pw@proxy.public.test:3128"))
                .message())
        .isEqualTo("cannot find the address of the proxy proxy.public.test");
    assertThat(
            FetchResults.failure(get(SiteAccess.to(url), url, "HTTP_PROXY=ftp://me:pw@x"))
                .message())
        .startsWith("HTTP_PROXY is not")
        .doesNotContain("pw");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "*|a.test|false",
        "b.test, A.test|docs.a.test|false",
        ".a.test|a.test|false",
        "a.test|data.test|true",
        "a.test:443|a.test|false",
        "a.test:80|a.test|true",
        "10.0.0.0/8|10.2.3.4|false",
        "10.0.0.0/8|11.2.3.4|true",
        "x|localhost|false"
      })
  void honoursNoProxy(String rules, String host, boolean proxied) throws RequestRefusedException {
    EnvironmentProxies proxies =
        new EnvironmentProxies(Map.of("HTTPS_PROXY", "proxy.test:3128", "NO_PROXY", rules));

    assertThat(proxies.serverFor(HttpUrl.get("https://" + host)).isPresent()).isEqualTo(proxied);
  }
}
