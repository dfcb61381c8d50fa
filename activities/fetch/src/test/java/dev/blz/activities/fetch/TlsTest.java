package dev.blz.activities.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.testkit.TestSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import okhttp3.tls.HandshakeCertificates;
import okhttp3.tls.HeldCertificate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TlsTest {
  private static final HeldCertificate AUTHORITY =
      new HeldCertificate.Builder().certificateAuthority(0).build();

  private final MockWebServer server = new MockWebServer();
  @TempDir Path folder;
  private String trusted;

  @BeforeEach
  void start() throws IOException {
    HeldCertificate leaf =
        new HeldCertificate.Builder()
            .addSubjectAlternativeName("wiki.test")
            .signedBy(AUTHORITY)
            .build();
    server.useHttps(
        new HandshakeCertificates.Builder().heldCertificate(leaf).build().sslSocketFactory());
    server.start(InetAddress.getLoopbackAddress(), 0);
    String savedOnWindows =
        "\uFEFF# Our authority\r\n" + AUTHORITY.certificatePem().replace("\n", "\r\n");
    trusted = "BLZ_HTTP_CA_FILE=" + Files.writeString(folder.resolve("ca.pem"), savedOnWindows);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private FetchResult get(String host, String... variables) {
    server.enqueue(new MockResponse.Builder().body("text").build());
    String url = "https://" + host + ":" + server.getPort() + "/";
    try (Fetcher fetcher =
        new Fetcher(
            TestSettings.settings(variables),
            SiteAccess.to(url),
            name -> List.of(InetAddress.getLoopbackAddress()))) {
      return fetcher.fetch(FetchRequest.get(url));
    }
  }

  @Test
  void namesTheSettingForAPrivateAuthorityAndHonoursIt() {
    assertThat(FetchResults.failure(get("wiki.test")).message())
        .contains("not trusted", "http.ca_file");
    assertThat(get("wiki.test", trusted)).isInstanceOf(Response.class);
  }

  @Test
  void stillChecksTheHostName() {
    assertThat(FetchResults.failure(get("other.test", trusted)).message())
        .contains("for another host");
  }

  @Test
  void tunnelsThroughAProxyWhichAloneSeesItsPassword() throws InterruptedException {
    server.enqueue(new MockResponse.Builder().inTunnel().build());

    assertThat(get("wiki.test", trusted, "HTTPS_PROXY=http://me:pw@proxy.test:" + server.getPort()))
        .isInstanceOf(Response.class);
    assertThat(server.takeRequest().getHeaders().get("Proxy-Authorization"))
        .isEqualTo("Basic bWU6cHc=");
    assertThat(server.takeRequest().getHeaders().get("Proxy-Authorization")).isNull();
  }

  @Test
  void refusesAFileWithoutACertificate() throws IOException {
    Path notes = Files.writeString(folder.resolve("notes.txt"), "hello");

    assertThatThrownBy(() -> get("wiki.test", "BLZ_HTTP_CA_FILE=" + notes))
        .hasMessageContaining("notes.txt holds no valid certificate");
  }
}
