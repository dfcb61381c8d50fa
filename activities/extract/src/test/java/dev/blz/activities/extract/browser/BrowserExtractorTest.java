package dev.blz.activities.extract.browser;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extraction.Extracted;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.web.Link;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Validators;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.testkit.TestSettings;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real Chromium on PATH, on pages written here. */
class BrowserExtractorTest {
  private static final String PATH = "PATH=" + System.getenv("PATH");
  private static final Settings SETTINGS = TestSettings.settings(PATH);
  private static final BrowserPool POOL = new BrowserPool(SETTINGS);
  private static final String APP =
      """
      async function show() {
        if (!location.hash) return location.replace("#/guide");
        const text = await (await fetch("/text/" + location.hash.slice(2))).text();
        document.querySelector("#app").innerHTML =
          `<nav><a href="#/guide">Guide</a><a href="#/api">API</a></nav><main>${text}</main>`;
      }
      addEventListener("hashchange", show);
      show();""";

  private final LocalSite site = new LocalSite();
  private final Fetcher fetcher =
      new Fetcher(SETTINGS, new SiteAccess(site.url("/"), List.of("X-Token: secret"), true));
  private final BrowserExtractor browser = new BrowserExtractor(POOL, fetcher, SETTINGS);

  @BeforeEach
  void requireBrowser() {
    TestBrowser.require();
  }

  @AfterEach
  void stop() {
    fetcher.close();
    site.close();
  }

  @AfterAll
  static void closeBrowser() {
    POOL.close();
  }

  private Extraction extract(String path) {
    return browser.extract(ExtractRequest.of(site.url(path)));
  }

  private String markdown(String path) {
    Extraction extraction = extract(path);
    assertThat(extraction).isInstanceOf(Extracted.class);
    return ((Extracted) extraction).page().markdown();
  }

  private void serveScripted(String path, String script) {
    site.serve(
        path,
        "<!doctype html><title>App</title><main id=app></main><script>const app = document.querySelector('#app');"
            + script
            + "</script>");
  }

  private void serveApp() {
    site.route(
        "/",
        request ->
            Reply.html(
                    "<div id=app></div><noscript>Enable JavaScript</noscript><script src=app.js></script>")
                .with("ETag", "\"shell\""));
    site.route("/app.js", request -> Reply.ok("text/javascript", APP.getBytes(UTF_8)));
    site.serve("/text/guide", "<h1>Guide</h1><p>Größe first.</p>");
    site.serve("/text/api", "<h1>API</h1><pre><code>launch(  now )</code></pre>");
  }

  @Test
  void crawlsAClientRenderedSiteByItsHashRoutes() {
    serveApp();

    Extracted home = (Extracted) extract("/");

    assertThat(home.page().url()).isEqualTo(site.url("/#/guide"));
    assertThat(home.page().markdown()).contains("Größe first.").doesNotContain("JavaScript");
    assertThat(home.validators()).isEqualTo(Validators.NONE);
    assertThat(home.links()).extracting(Link::url).contains(site.url("/#/api"));
    assertThat(markdown("/#/api")).contains("launch(  now )").doesNotContain("Größe");
    assertThat(site.requestedPaths()).containsOnlyOnce("/app.js");
    assertThat(site.requests())
        .allMatch(
            request ->
                "secret".equals(request.headers().get("X-Token"))
                    && request.headers().get("User-Agent").startsWith("blz/"));
  }

  @Test
  void waitsForTimersPassesDialogsAndReadsShadowTrees() {
    site.serve("/sync", "Asked at once");
    serveScripted(
        "/",
        """
        alert("Hello");
        const sync = new XMLHttpRequest(); sync.open("GET", "/sync", false); sync.send();
        app.innerHTML = `<h1>Early</h1><p>${sync.responseText}</p><div id=host>slotted</div>`;
        setTimeout(() => host.attachShadow({mode: "open"}).innerHTML = "<p>Late and <slot></slot></p>", 900);""");

    assertThat(markdown("/")).contains("Asked at once", "Late and slotted");
  }

  @Test
  void reportsAScriptedRedirect() {
    serveScripted("/old", "location.href = '/new#/intro'");
    serveScripted("/new", "app.innerHTML = '<h1>New</h1><p>At ' + location.hash + '</p>'");

    assertThat(markdown("/old")).contains("At #/intro");
  }

  @Test
  void failsRetryablyWhenTheTextCouldNotBeLoaded() {
    serveApp();
    site.route("/text/api", request -> Reply.status(429).with("Retry-After", "3"));

    FetchFailure failure = ((Extraction.Failed) extract("/#/api")).failure();

    assertThat(failure.kind()).isEqualTo(FetchFailure.Kind.THROTTLED);
    assertThat(failure.retryAfter()).isEqualTo(Duration.ofSeconds(3));
    assertThat(failure.message()).contains("/text/api");
  }

  @Test
  void letsNothingPastTheAddressGuard() throws IOException {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket tcp = new ServerSocket(0, 50, loopback);
        DatagramSocket udp = new DatagramSocket(0, loopback)) {
      serveScripted(
          "/",
          """
          const other = "http://localhost:TCP/";
          app.innerHTML = `<h1>Probe</h1><p>Done.</p><img src=${other}><iframe src=${other}></iframe><link rel=preconnect href=${other}>`;
          fetch(other).catch(() => {});
          navigator.sendBeacon(other);
          new WebSocket("ws://127.0.0.1:TCP/");
          new Worker(URL.createObjectURL(new Blob([`fetch("${other}"); new WebSocket("ws://127.0.0.1:TCP/")`])));
          const Peer = app.appendChild(document.createElement("iframe")).contentWindow.RTCPeerConnection;
          if (Peer) {
            const peer = new Peer({iceServers: [{urls: "stun:127.0.0.1:UDP"}]});
            peer.createDataChannel("c"); peer.setLocalDescription();
          }
          setTimeout(() => {}, 700);"""
              .replace("TCP", "" + tcp.getLocalPort())
              .replace("UDP", "" + udp.getLocalPort()));

      assertThat(((Extracted) extract("/")).warnings())
          .anyMatch(warning -> warning.contains("localhost is a private address"));

      tcp.setSoTimeout(1);
      udp.setSoTimeout(1);
      assertThatThrownBy(tcp::accept).isInstanceOf(SocketTimeoutException.class);
      assertThatThrownBy(() -> udp.receive(new DatagramPacket(new byte[1], 1)))
          .isInstanceOf(SocketTimeoutException.class);
    }
  }

  @Test
  void keepsHeadersFromOtherOriginsAndTheirScripts() {
    try (LocalSite other = new LocalSite()) {
      other.route(
          "/lib.js",
          request ->
              Reply.ok(
                  "text/javascript",
                  "app.innerHTML = '<h1>Lib</h1><p>Loaded.</p>'".getBytes(UTF_8)));
      other.serve(
          "/", "<h1>Other</h1><p>Text.</p><script>fetch('" + site.url("/private") + "')</script>");
      site.serve("/", "<main id=app></main><script src=" + other.url("/lib.js") + "></script>");

      assertThat(markdown("/")).contains("Loaded.");
      assertThat(browser.extract(ExtractRequest.of(other.url("/")))).isInstanceOf(Extracted.class);

      assertThat(other.requests()).noneMatch(request -> request.headers().containsKey("X-Token"));
      assertThat(site.requestedPaths()).containsExactly("/");
    }
  }

  @Test
  void timesOutAnEndlessPageAndRendersTheNext() {
    serveScripted("/loop", "for (;;) {}");
    serveScripted("/fine", "app.innerHTML = '<h1>Fine</h1><p>Still here.</p>'");
    Extractor shortTimeout =
        new BrowserExtractor(POOL, fetcher, TestSettings.settings("BLZ_LIMITS_RENDER_TIME=1s"));

    assertThat(
            ((Extraction.Failed) shortTimeout.extract(ExtractRequest.of(site.url("/loop"))))
                .failure()
                .message())
        .contains("limits.render_time");
    assertThat(markdown("/fine")).contains("Still here.");
  }

  @Test
  void replacesAKilledBrowserAndClosesAnIdleOne() {
    serveScripted("/", "app.innerHTML = '<h1>Fine</h1><p>Still here.</p>'");
    Set<ProcessHandle> before = ProcessHandle.current().children().collect(Collectors.toSet());
    Supplier<List<ProcessHandle>> started =
        () -> ProcessHandle.current().children().filter(child -> !before.contains(child)).toList();
    try (BrowserPool pool =
        new BrowserPool(TestSettings.settings(PATH, "BLZ_BROWSER_IDLE_TIME=300ms"))) {
      Extractor extractor = new BrowserExtractor(pool, fetcher, SETTINGS);
      site.route(
          "/crash.js",
          request -> {
            started.get().stream()
                .flatMap(ProcessHandle::children)
                .forEach(ProcessHandle::destroyForcibly);
            return Reply.status(404);
          });
      site.serve("/crash", "<script src=crash.js></script>");

      assertThat(
              ((Extraction.Failed) extractor.extract(ExtractRequest.of(site.url("/crash"))))
                  .failure()
                  .kind())
          .isEqualTo(FetchFailure.Kind.TRANSIENT);
      assertThat(extractor.extract(ExtractRequest.of(site.url("/")))).isInstanceOf(Extracted.class);
      Awaitility.await().atMost(Duration.ofSeconds(30)).until(() -> started.get().isEmpty());
    }
  }

  @Test
  void haltsWithTheReasonWhenTheBrowserCannotStart(@TempDir Path folder) throws IOException {
    Path broken =
        Files.writeString(
            folder.resolve("chromium"), "#!/bin/sh\necho 'libnss3.so is missing' >&2\nsleep 0.2\n");
    assertThat(broken.toFile().setExecutable(true)).isTrue();
    site.serve("/", "<div id=app></div>");

    try (BrowserPool pool =
        new BrowserPool(TestSettings.settings("BLZ_BROWSER_BINARY=" + broken))) {
      Extraction extraction =
          new BrowserExtractor(pool, fetcher, SETTINGS).extract(ExtractRequest.of(site.url("/")));

      assertThat(((Extraction.Halted) extraction).problem().message())
          .contains("libnss3.so is missing");
    }
  }
}
