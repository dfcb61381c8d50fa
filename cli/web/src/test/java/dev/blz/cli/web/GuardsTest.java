package dev.blz.cli.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import org.jsoup.Jsoup;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuardsTest {
  @TempDir static Path folder;
  private static ServedLibrary web;

  @BeforeAll
  static void serve() {
    web = new ServedLibrary(folder);
  }

  @AfterAll
  static void stop() {
    web.close();
  }

  @Test
  void theAddressAloneGivesThePageAndAllItsFiles() {
    HttpResponse<String> page = web.send(HttpRequest.newBuilder(URI.create(web.server.url())));

    assertThat(page.statusCode()).isEqualTo(200);
    assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
        .startsWith("default-src 'none'")
        .doesNotContain("unsafe", "http", "data:");
    assertThat(page.headers().firstValue("Referrer-Policy")).contains("no-referrer");
    assertThat(page.headers().firstValue("Set-Cookie")).isEmpty();
    List<String> files =
        Jsoup.parse(page.body()).select("link, script, img").stream()
            .map(element -> element.attr("href") + element.attr("src"))
            .toList();
    assertThat(files)
        .isNotEmpty()
        .allSatisfy(file -> assertThat(web.send(web.anonymous(file)).statusCode()).isEqualTo(200));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/",
        "/?token=",
        "/?token=wrong",
        "/static/js/app.js",
        "/static/wrong/js/app.js",
        "/api/sources",
        "/api/add",
        "/nothing"
      })
  void everyRouteNeedsTheToken(String path) {
    assertThat(web.send(web.anonymous(path)).statusCode()).isEqualTo(401);
    assertThat(web.send(web.anonymous(path).POST(body("{}"))).statusCode()).isEqualTo(401);
  }

  @ParameterizedTest
  @ValueSource(strings = {"https://other.test", "http://127.0.0.1:1", "null"})
  void anotherSiteChangesNothingEvenWithTheToken(String origin) {
    var add = web.request("/api/add").header("Origin", origin).POST(body("{\"target\": \"~\"}"));

    assertThat(web.send(add).statusCode()).isEqualTo(403);
    assertThat(web.get("sources", "")).isEmpty();
  }

  @Test
  void anotherHostNameIsRefused() throws IOException {
    try (Socket socket =
        new Socket(InetAddress.getLoopbackAddress(), URI.create(web.origin).getPort())) {
      String request = "GET /?token=" + web.token + " HTTP/1.0\r\nHost: rebound.test\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 403");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"add", "sync?alias=acme", "job/approve?id=a", "job/cancel?id=a"})
  void aGetChangesNothing(String route) {
    assertThat(web.send(web.request("/api/" + route)).statusCode()).isIn(404, 405);
  }

  @ParameterizedTest
  @ValueSource(strings = {"../server/WebServer.class", "js/%2e%2e/%2e%2e/static/js/app.js", "js/"})
  void onlyThePagesOwnFilesAreServed(String name) {
    assertThat(web.send(web.anonymous("/static/" + web.token + "/" + name)).statusCode())
        .isEqualTo(404);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          add                | null                     | JSON object
          add                | {"target": [             | JSON object
          add                | {}                       | cannot read
          add                | {"target": "~/nothing"}  | no file or folder
          sync               | {}                       | is missing
          job/approve?id=a   | {"limit": 0}             | limit
          """)
  void badInputIsNamed(String route, String json, String message) {
    HttpResponse<String> response = web.send(web.request("/api/" + route).POST(body(json)));

    assertThat(response.statusCode()).isEqualTo(400);
    assertThat(response.body()).contains(message);
  }

  private static HttpRequest.BodyPublisher body(String json) {
    return HttpRequest.BodyPublishers.ofString(json);
  }
}
