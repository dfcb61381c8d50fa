package dev.blz.activities.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.testkit.TestSettings;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URL;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import okhttp3.Dns;
import org.junit.jupiter.api.Test;

class SocksLoginTest {
  private static final String URL = "http://docs.public.test/page";

  /** Fetches through a proxy that wants the password "p@ss", and answers as the site itself. */
  private static FetchResult fetchWith(String login, List<String> received) throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    Dns onlyTheProxy =
        host -> {
          if (!host.equals("proxy.test")) {
            throw new UnknownHostException(host);
          }
          return List.of(loopback);
        };
    try (ServerSocket proxy = new ServerSocket(0, 1, loopback);
        Fetcher fetcher =
            new Fetcher(
                TestSettings.settings(
                    "ALL_PROXY=socks5://" + login + "@proxy.test:" + proxy.getLocalPort()),
                new SiteAccess(URL, List.of(), false),
                onlyTheProxy)) {
      DaemonThreads.start("proxy", () -> UncheckedIo.run(() -> serve(proxy, received)));
      return fetcher.fetch(FetchRequest.get(URL));
    }
  }

  private static void serve(ServerSocket proxy, List<String> received) throws IOException {
    try (Socket client = proxy.accept()) {
      InputStream in = client.getInputStream();
      OutputStream out = client.getOutputStream();
      in.skipNBytes(1);
      in.skipNBytes(in.read());
      out.write(new byte[] {5, 2});
      in.skipNBytes(1);
      received.addAll(List.of(text(in), text(in)));
      out.write(new byte[] {1, (byte) (received.contains("p@ss") ? 0 : 1)});
      if (received.contains("p@ss")) {
        in.skipNBytes(4);
        received.add(text(in));
        in.skipNBytes(2);
        out.write(new byte[] {5, 0, 0, 1, 0, 0, 0, 0, 0, 0});
        new BufferedReader(new InputStreamReader(in, UTF_8))
            .lines()
            .takeWhile(line -> !line.isEmpty())
            .forEach(received::add);
        out.write("HTTP/1.1 200 OK\r\nContent-Length: 2\r\n\r\nhi".getBytes(UTF_8));
      }
    }
  }

  private static String text(InputStream in) throws IOException {
    return new String(in.readNBytes(in.read()), UTF_8);
  }

  @Test
  void sendsTheLoginAndLeavesTheNameToTheProxy() throws Exception {
    List<String> received = new CopyOnWriteArrayList<>();

    assertThat(((FetchResult.Response) fetchWith("me:p%40ss", received)).text()).isEqualTo("hi");
    assertThat(received).startsWith("me", "p@ss", "docs.public.test", "GET /page HTTP/1.1");
  }

  @Test
  void saysThatTheLoginWasRefusedWithoutShowingIt() throws Exception {
    FetchFailure failure =
        FetchResults.failure(fetchWith("me:wrong", new CopyOnWriteArrayList<>()));

    assertThat(failure.message()).endsWith("refused the login").doesNotContain("wrong");
  }
}
