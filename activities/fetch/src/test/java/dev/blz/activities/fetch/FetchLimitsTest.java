package dev.blz.activities.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.fetch.FetchFailure.Kind;
import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.testkit.Gzip;
import dev.blz.testkit.TestSettings;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import mockwebserver3.MockResponse;
import mockwebserver3.MockWebServer;
import okio.Buffer;
import okio.ByteString;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FetchLimitsTest {
  private final MockWebServer server = new MockWebServer();
  @TempDir Path folder;

  @BeforeEach
  void start() throws IOException {
    server.start(InetAddress.getLoopbackAddress(), 0);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  private static MockResponse.Builder body(byte[] bytes) {
    return new MockResponse.Builder().body(new Buffer().write(bytes));
  }

  private FetchResult fetch(MockResponse.Builder response, boolean download, String... variables) {
    server.enqueue(response.build());
    FetchRequest request = FetchRequest.get(server.url("/").toString());
    try (Fetcher fetcher =
        new Fetcher(TestSettings.settings(variables), SiteAccess.to(request.url()))) {
      return download
          ? fetcher.download(request, folder.resolve("file"), FetchSettings.FULL_TEXT_SIZE)
          : fetcher.fetch(request);
    }
  }

  @Test
  void unpacksGzipOfSeveralMembersAndBrotli() {
    byte[] members =
        new Buffer()
            .write(Gzip.gzip("one ".getBytes(UTF_8)))
            .write(Gzip.gzip("two".getBytes(UTF_8)))
            .readByteArray();
    byte[] brotli = ByteString.decodeHex("1b6300f88d54b5bf1c237b2b90b9402d0ac82d").toByteArray();

    assertThat(
            ((Response) fetch(body(members).addHeader("Content-Encoding", "gzip"), false)).text())
        .isEqualTo("one two");
    assertThat(((Response) fetch(body(brotli).addHeader("Content-Encoding", "br"), false)).text())
        .isEqualTo("docs ".repeat(20));
  }

  @Test
  void countsUnpackedBytesAndNamesTheLimit() {
    MockResponse.Builder bomb =
        body(Gzip.gzip(new byte[2 << 20])).addHeader("Content-Encoding", "gzip");

    assertThat(FetchResults.failure(fetch(bomb, false, "BLZ_LIMITS_PAGE_SIZE=1MB")))
        .isEqualTo(FetchFailure.of(Kind.PERMANENT, "larger than 1 MB (limits.page_size)"));
    assertThat(fetch(bomb, false, "BLZ_LIMITS_PAGE_SIZE=2MB")).isInstanceOf(Response.class);
  }

  @Test
  void neverTakesHalfABodyForAWholeOne() {
    byte[] packed = Gzip.gzip("text ".repeat(100).getBytes(UTF_8));

    assertThat(
            FetchResults.failure(
                    fetch(
                        body(Arrays.copyOf(packed, 20)).addHeader("Content-Encoding", "gzip"),
                        false))
                .kind())
        .isEqualTo(Kind.TRANSIENT);
  }

  @Test
  void timesOutASlowPage() {
    MockResponse.Builder slow = body(new byte[10_000]).throttleBody(1, 20, TimeUnit.MILLISECONDS);

    assertThat(FetchResults.failure(fetch(slow, false, "BLZ_LIMITS_REQUEST_TIME=300ms")))
        .isEqualTo(FetchFailure.of(Kind.TRANSIENT, "timed out after 300 ms (limits.request_time)"));
  }

  @Test
  void letsADownloadExceedThePageTimeoutWhileItProgresses() {
    MockResponse.Builder steady =
        body(new byte[30_000]).throttleBody(1000, 70, TimeUnit.MILLISECONDS);

    Response response =
        (Response)
            fetch(steady, true, "BLZ_LIMITS_REQUEST_TIME=1.5s", "BLZ_LIMITS_DOWNLOAD_PROGRESS=500");

    assertThat(response.size()).isEqualTo(30_000);
    assertThat(folder.resolve("file")).hasSize(30_000);
  }

  @Test
  void timesOutASlowOrEndlessDownloadAndKeepsTheOldFile() throws IOException {
    Files.writeString(folder.resolve("file"), "old");
    MockResponse.Builder slow = body(new byte[10_000]).throttleBody(1, 20, TimeUnit.MILLISECONDS);

    assertThat(FetchResults.failure(fetch(slow, true, "BLZ_LIMITS_REQUEST_TIME=1s")).message())
        .contains("limits.download_progress");
    assertThat(
            FetchResults.failure(
                    fetch(
                        slow,
                        true,
                        "BLZ_LIMITS_DOWNLOAD_PROGRESS=1",
                        "BLZ_LIMITS_DOWNLOAD_TIME=100ms"))
                .message())
        .contains("limits.download_time");
    assertThat(folder.toFile().list()).containsExactly("file");
    assertThat(folder.resolve("file")).hasContent("old");
  }
}
