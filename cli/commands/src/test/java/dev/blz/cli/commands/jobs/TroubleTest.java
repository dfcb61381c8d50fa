package dev.blz.cli.commands.jobs;

import static dev.blz.cli.commands.jobs.Installation.succeeded;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.cli.Blz;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.testkit.FakeFirecrawl;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Sites, services and disks that misbehave. */
class TroubleTest {
  @RegisterExtension static final Installation blz = new Installation();

  private final DocsSite site = new DocsSite(100);
  private final String alias = blz.newAlias();

  @AfterEach
  void closeSite() {
    site.close();
  }

  @Test
  void aFlakyThrottlingSiteWithAnOutageIsCrawledWhole() {
    String expected = blz.export(blz.crawl(site));
    Set<String> tried = ConcurrentHashMap.newKeySet();
    AtomicInteger requests = new AtomicInteger();
    AtomicBoolean down = new AtomicBoolean();
    site.http.intercept(
        request -> {
          int number = requests.incrementAndGet();
          if (number == 90) {
            down.set(true);
          }
          int luck = new Random(request.path().hashCode() * 7919L).nextInt(20);
          if (down.get()) {
            return Optional.of(number % 2 == 0 ? Reply.reset() : Reply.status(502));
          } else if (number > 50 && number <= 58) {
            return Optional.of(Reply.status(429).with("Retry-After", "1"));
          } else if (luck < 4 && tried.add(request.path())) {
            return Optional.of(
                List.of(Reply.reset(), Reply.status(500), Reply.status(502), Reply.status(503))
                    .get(luck));
          }
          return Optional.empty();
        });

    blz.ok("add", alias, site.url(), "--yes", "--background");
    JobReport paused = blz.awaitStatus(alias, JobStatus.PAUSED);
    assertThat(paused.reason()).contains("is down");
    assertThat(paused.resumesAt()).isNotNull();
    // The site stays down until a probe has failed and the next one is planned.
    blz.awaitJob(
        alias, job -> job.resumesAt() != null && job.resumesAt().isAfter(paused.resumesAt()));
    down.set(false);

    assertThat(blz.json("crawl", "--wait", alias).get("errors")).isEmpty();
    assertThat(blz.export(alias)).isEqualTo(expected);
    assertThat(tried).hasSizeGreaterThan(10);
  }

  @Test
  void aThrottleOnAnotherHostThanTheIndexIsWaitedOutAndShown() {
    try (LocalSite index = new LocalSite()) {
      index.serve(
          "/llms.txt",
          site.paths().stream()
              .map(path -> "- [" + path + "](" + site.http.url(path) + ")\n")
              .collect(Collectors.joining("", "# Manual\n\n## Docs\n\n", "")));
      site.http.route(DocsSite.path(20), request -> Reply.status(429).with("Retry-After", "600"));

      blz.ok("add", alias, index.url("/llms.txt"), "--yes", "--no-expand", "--background");

      assertThat(blz.awaitJob(alias, job -> job.resumesAt() != null).resumesAt())
          .isAfter(Instant.now().plusSeconds(400));
    }
  }

  @Test
  void retryAfterStopsTheWholeHostAndShowsWhenWorkGoesOn() {
    site.http.route(DocsSite.path(40), request -> Reply.status(429).with("Retry-After", "600"));
    site.delayMillis = 100;

    blz.ok("add", alias, site.url(), "--yes", "--background");

    JobReport slowed = blz.awaitJob(alias, job -> job.resumesAt() != null);
    assertThat(slowed.resumesAt()).isAfter(Instant.now().plusSeconds(400));
    assertThat(blz.ok("crawl", "--status", alias).stdout())
        .contains("asked for fewer requests; trying again in");
    blz.ok("crawl", "--pause", alias);
    assertThat(site.pageGets()).hasSizeLessThan(80);
  }

  @Test
  void aHostNeverHasMoreRequestsInFlightThanAllowed() {
    site.delayMillis = 60;
    blz.crawl(site);
    assertThat(site.mostInFlight.getAndSet(0)).isBetween(2, 8);

    blz.crawl(site, "--concurrency", "2", "--limit", "20");
    assertThat(site.mostInFlight.get()).isEqualTo(2);
  }

  @Test
  void aFullDiskPausesAJobUntilThereIsRoom() {
    succeeded(
        blz.blz()
            .with("BLZ_JOBS_MIN_FREE_SPACE", "9000000GB")
            .run("add", alias, site.url(), "--yes", "--background"));
    assertThat(blz.awaitStatus(alias, JobStatus.PAUSED).reason()).contains("is full");
    assertThat(site.pageGets()).hasSizeLessThan(10);

    blz.ok("crawl", "--resume", alias);

    assertThat(blz.urls(alias)).hasSize(101);
  }

  @Test
  void firecrawlCreditsAreEstimatedCountedAndCapped() {
    try (FakeFirecrawl firecrawl = FakeFirecrawl.cloud();
        DocsSite small = new DocsSite(11)) {
      Blz paying = paying(firecrawl);
      small.sitemap = DocsSite.Sitemap.HONEST;
      Blz.Result refused =
          paying.run(
              "add", alias, small.url(), "--yes", "--extractor", "firecrawl", "--max-credits", "5");
      assertThat(refused.exitCode()).as(refused.toString()).isEqualTo(2);
      assertThat(firecrawl.scrapedUrls()).isEmpty();

      int before = firecrawl.creditsUsed();
      small.http.route(DocsSite.path(9), request -> Reply.status(500));
      Blz.Result capped =
          paying.run(
              "add",
              alias,
              small.url(),
              "--yes",
              "--extractor",
              "firecrawl",
              "--max-credits",
              "12",
              "--json");
      assertThat(capped.exitCode()).as(capped.toString()).isEqualTo(4);
      assertThat(capped.json().at("/plan/estimatedCredits").asInt()).isEqualTo(12);
      assertThat(capped.json().get("reason").asText()).contains("--max-credits");
      assertThat(firecrawl.creditsUsed() - before).isEqualTo(12);

      small.http.remove(DocsSite.path(9));
      JsonNode done =
          succeeded(paying.run("crawl", "--resume", alias, "--max-credits", "20", "--json")).json();
      assertThat(done.get("creditsUsed").asInt()).isEqualTo(firecrawl.creditsUsed() - before);
      assertThat(blz.urls(alias)).hasSize(12);
    }
  }

  @Test
  void anEmptyBalanceStopsAJobAndAnExtractorOutagePausesIt() {
    try (FakeFirecrawl firecrawl = FakeFirecrawl.cloud();
        DocsSite small = new DocsSite(30)) {
      small.sitemap = DocsSite.Sitemap.HONEST;
      firecrawl.setBalance(5);
      Blz.Result stopped =
          paying(firecrawl).run("add", alias, small.url(), "--yes", "--extractor", "firecrawl");
      assertThat(stopped.exitCode()).isNotZero();
      assertThat(stopped.stderr()).containsIgnoringCase("credits");

      firecrawl.setBalance(100);
      firecrawl.setDown(true);
      succeeded(paying(firecrawl).run("crawl", "--resume", alias, "--background"));
      assertThat(blz.awaitStatus(alias, JobStatus.PAUSED).reason())
          .contains("firecrawl extractor is down");

      firecrawl.setDown(false);
      assertThat(blz.json("crawl", "--wait", alias).get("errors")).isEmpty();
      assertThat(firecrawl.creditsUsed()).isEqualTo(31);
    }
  }

  @Test
  void theWorkerServesMetricsAndLogsEachStepOfACrawl() throws Exception {
    String id = blz.json("add", alias, site.url(), "--yes").get("jobId").asText();

    String metrics = blz.request("GET", "/metrics").body();
    assertThat(metrics)
        .contains(
            "blz_pages_crawled_total",
            "blz_pages_failed_total",
            "blz_fetched_bytes_total",
            "blz_extraction_time_seconds",
            "blz_commit_time_seconds",
            "blz_index_segments{alias=\"" + alias,
            "blz_extractor_latency_seconds",
            "blz_rate_limit_hits_total");
    List<String> lines =
        Files.readAllLines(blz.blz().home().logs().resolve("worker.log")).stream()
            .filter(line -> line.contains("job=" + id))
            .toList();
    assertThat(lines.get(0)).contains("event=crawl_start");
    assertThat(lines).filteredOn(line -> line.contains("event=page ")).hasSize(101);
    assertThat(lines).anyMatch(line -> line.contains("event=commit"));
  }

  @Test
  void doctorFindsAndRepairsALostIndexAndADamagedPage() throws IOException {
    try (DocsSite small = new DocsSite(3)) {
      String name = blz.crawl(small);
      assertThat(blz.json("crawl", "--health").get("overall_status").asText()).isEqualTo("healthy");
      blz.ok("worker", "stop");
      Path source = blz.blz().home().library().resolve("sources/" + name);
      AtomicFiles.deleteTree(source.resolve("index"));
      try (Stream<Path> files = Files.walk(source.resolve("pages"))) {
        Files.writeString(files.filter(Files::isRegularFile).findFirst().orElseThrow(), "garbage");
      }

      Blz.Result found = blz.run("doctor");
      assertThat(found.exitCode()).isEqualTo(1);
      assertThat(found.stdout()).containsPattern("error +source " + name);

      blz.ok("doctor", "--fix");
      assertThat(blz.json("sync", name, "--reindex").at("/reindexed/0").asText()).isEqualTo(name);
      assertThat(blz.export(name))
          .contains(DocsSite.word(0), DocsSite.word(1), DocsSite.word(2), "Welcome");
    }
  }

  private static Blz paying(FakeFirecrawl firecrawl) {
    Blz paying = blz.blz();
    for (Map.Entry<String, String> variable : firecrawl.environment().entrySet()) {
      paying = paying.with(variable.getKey(), variable.getValue());
    }
    return paying;
  }
}
