package dev.blz.cli.commands.jobs;

import static dev.blz.cli.commands.jobs.Installation.succeeded;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.blz.cli.Blz;
import java.io.IOException;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** One Temporal server and three workers, each in a folder of its own. */
class ClusterTest {
  /** Lends its server, which the workers of this test use as a remote one. */
  @RegisterExtension static final Installation host = new Installation();

  private final DocsSite site = new DocsSite(200);
  private final List<Process> scrapers = new ArrayList<>();
  private Blz library;

  @AfterEach
  void stopAll() {
    scrapers.forEach(Process::destroyForcibly);
    library.run("worker", "stop");
    site.close();
  }

  @Test
  void scrapeWorkersShareACrawlPolitelyAndAnyWorkerMayGoAway(@TempDir Path folder)
      throws Exception {
    String expected = host.export(host.crawl(site));
    String address = host.json("worker", "status").at("/server/address").asText();
    library =
        member(folder.resolve("library"), address)
            .with("BLZ_JOBS_SCRAPE_SLOTS", "2")
            .with("BLZ_WORKER_PORT", freePort());
    succeeded(library.run("worker", "start"));
    String url = library.run("worker", "status", "--json").json().at("/worker/url").asText();
    for (String name : List.of("one", "two")) {
      Blz scraper =
          member(folder.resolve(name), address)
              .with("BLZ_WORKER_URL", url)
              .with("BLZ_JOBS_SCRAPE_SLOTS", "8");
      scrapers.add(
          Installation.spawn(scraper, folder.resolve(name + ".log"), "worker", "--role", "scrape"));
    }
    await()
        .pollInterval(Duration.ofSeconds(1))
        .atMost(Installation.PATIENCE)
        .until(() -> library.run("crawl", "--health").stdout().contains("3 workers"));
    site.delayMillis = 250;
    site.mostInFlight.set(0);
    site.http.forgetRequests();

    succeeded(library.run("add", "docs", site.url(), "--yes", "--background"));
    await().atMost(Installation.PATIENCE).until(() -> site.pageGets().size() > 80);
    int sharedWidth = site.mostInFlight.get();
    scrapers.get(0).destroyForcibly();
    await().atMost(Installation.PATIENCE).until(() -> site.pageGets().size() > 140);
    int widest = site.mostInFlight.get();
    succeeded(library.run("worker", "stop"));
    succeeded(library.run("crawl", "--wait", "docs"));

    assertThat(library.run("export", "docs").stdout()).isEqualTo(expected);
    assertThat(sharedWidth).as("more than the library's worker could do alone").isGreaterThan(2);
    assertThat(widest).isLessThanOrEqualTo(8);
    assertThat(site.pageGets()).hasSizeBetween(200, 232);
    assertThat(folder.resolve("two/home/library")).doesNotExist();
  }

  private static Blz member(Path folder, String address) throws IOException {
    return Blz.in(Files.createDirectories(folder))
        .with("TEMPORAL_ADDRESS", address)
        .with("BLZ_WORKER_TOKEN", "shared-token")
        .with("BLZ_WORKER_RESIDENT", "false");
  }

  private static String freePort() throws IOException {
    try (java.net.ServerSocket socket =
        new java.net.ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return String.valueOf(socket.getLocalPort());
    }
  }
}
