package dev.blz.activities.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.testkit.TestSettings;
import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OldServerTest {
  private static FetchResult fetch(FetchRequest request) {
    try (Fetcher fetcher = new Fetcher(TestSettings.settings(), SiteAccess.to(request.url()))) {
      return fetcher.fetch(request);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void readsDeflateWithOrWithoutItsHeader(boolean bare) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (var out = new DeflaterOutputStream(packed, new Deflater(6, bare))) {
      out.write("Some text".getBytes(UTF_8));
    }
    try (LocalSite site = new LocalSite()) {
      site.route(
          "/a",
          request ->
              Reply.ok("text/plain", packed.toByteArray()).with("Content-Encoding", "deflate"));

      assertThat(((FetchResult.Response) fetch(FetchRequest.get(site.url("/a")))).text())
          .isEqualTo("Some text");
    }
  }

  @Test
  void keepsTheBytesOfALatin1Location() throws IOException {
    try (ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      new Thread(() -> redirectEveryone(server)).start();
      String site = "http://127.0.0.1:" + server.getLocalPort();

      assertThat(fetch(FetchRequest.get(site + "/old").withRedirectFilter(target -> false)))
          .isEqualTo(new FetchResult.Redirect(site + "/caf%E9?q=%FC"));
    }
  }

  private static void redirectEveryone(ServerSocket server) {
    while (!server.isClosed()) {
      try (Socket client = server.accept()) {
        var request = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
        request.lines().takeWhile(line -> !line.isEmpty()).forEach(line -> {});
        client
            .getOutputStream()
            .write("HTTP/1.0 301 Moved\r\nLocation: /café?q=ü\r\n\r\n".getBytes(ISO_8859_1));
      } catch (IOException closed) {
        return;
      }
    }
  }
}
