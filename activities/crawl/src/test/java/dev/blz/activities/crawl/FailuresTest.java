package dev.blz.activities.crawl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.PageError;
import dev.blz.library.jobs.WaitReason;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.workflows.contract.LedgerActivities;
import dev.blz.workflows.contract.LedgerActivities.Batch;
import dev.blz.workflows.contract.Obstacle;
import dev.blz.workflows.contract.ScrapeActivities;
import io.temporal.failure.ApplicationFailure;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FailuresTest extends CrawlFixture {
  /** An attempt that gets a 404 asks once more, for HTML alone. */
  @ParameterizedTest
  @CsvSource({"500, 3, 3", "403, 1, 1", "404, 1, 2"})
  void aPageIsGivenUpAfterTheAttemptsThatItsStatusDeserves(int status, int attempts, int requests) {
    site.fail(15, Reply.status(status));

    JobReport report = crawl();

    assertThat(report.errors())
        .extracting(PageError::url, PageError::attempts)
        .containsExactly(tuple(site.url(15), attempts));
    assertThat(Collections.frequency(site.requests("GET"), EditableSite.path(15)))
        .isEqualTo(requests);
    assertThat(publishedUrls()).hasSize(PAGES - 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 503})
  void aServerErrorIsRetriedByTheActivity(int status) {
    String job = startCrawl();
    scrape(job, site.url(16));
    site.fail(15, Reply.status(status));
    assertThatThrownBy(() -> scrapes.scrape(job, site.url(15)))
        .isInstanceOf(ApplicationFailure.class);
    site.repair(15);
    clock.advance(Duration.ofSeconds(1));

    assertThat(finish(job).errors()).isEmpty();
  }

  @Test
  void aLostPageFailsItsActivityWithTheUrlAndTheCauseEvenWhenThatIsRepeated() {
    String job = startCrawl();
    site.fail(15, Reply.status(404));

    for (int attempt = 1; attempt <= 2; attempt++) {
      assertThatThrownBy(() -> scrapes.scrape(job, site.url(15)))
          .isInstanceOfSatisfying(
              ApplicationFailure.class,
              failure -> {
                assertThat(failure.getType()).isEqualTo(ScrapeActivities.PAGE_LOST);
                assertThat(failure.isNonRetryable()).isTrue();
                assertThat(failure.getOriginalMessage()).startsWith(site.url(15) + ": 404");
              });
    }
    assertThat(scrapes.scrape(job, site.url(16))).isEqualTo("stored");
  }

  @Test
  void aLateClaimLeavesAnEndedJobAsItIs() {
    String job = startCrawl();
    cancel(job, false);

    assertFailsWith(ErrorCode.FAILED, () -> claim(job));
    jobs.get(job).reporter().claimed(9, 9, List.of(), 0, null);

    assertThat(report(job).status()).isEqualTo(JobStatus.CANCELLED);
  }

  @Test
  void givingUpRecordsAnErrorUnlessThePageHasArrived() {
    String job = startCrawl();
    scrape(job, site.url(16));

    ledger.giveUp(job, site.url(15), "timed out");
    ledger.giveUp(job, site.url(16), "timed out");

    assertThat(finish(job).errors()).containsExactly(new PageError(site.url(15), "timed out", 1));
  }

  @Test
  void anOutageBlocksTheJobAndCostsNoPage() {
    String job = startCrawl();
    site.setDown(true);

    Obstacle outage = scrapeAll(job).obstacle();
    assertThat(outage.reason()).startsWith("127.0.0.1 is down: 502");
    assertThat(outage.passing()).isTrue();
    assertThat(steps.probe(job)).isEqualTo(outage);

    site.setDown(false);
    assertThat(steps.probe(job)).isNull();
    assertThat(finish(job).errors()).isEmpty();
  }

  @Test
  void anOutageThatBeginsBeforeALastAttemptCostsNoPage() {
    String job = startCrawl();
    site.fail(15, Reply.status(500));
    for (int attempt = 1; attempt < 3; attempt++) {
      assertThatThrownBy(() -> scrapes.scrape(job, site.url(15)))
          .isInstanceOf(ApplicationFailure.class);
    }
    site.repair(15);
    scrape(job, site.url(16));
    site.setDown(true);
    scrape(job, site.url(15));

    site.setDown(false);
    assertThat(steps.probe(job)).isNull();
    assertThat(finish(job).errors()).isEmpty();
  }

  @Test
  void aServerThatFailsEveryHeadIsNotDown() {
    site.http.intercept(
        request ->
            request.method().equals("HEAD") ? Optional.of(Reply.status(502)) : Optional.empty());
    site.fail(15, Reply.status(500));

    assertThat(crawl().errors()).hasSize(1);
  }

  @Test
  void retryAfterStopsTheWholeHostEvenAcrossARestart() {
    String job = startCrawl();
    site.fail(15, Reply.status(429).with("Retry-After", "600"));

    Batch throttled = scrapeAll(job);
    assertThat(throttled.waitMillis()).isEqualTo(599_000);
    assertThat(throttled.obstacle()).isNull();
    assertThat(report(job).resumesAt()).isEqualTo(clock.instant().plusSeconds(600));
    assertThat(report(job).reason()).isEqualTo("the site has asked for fewer requests");
    assertThat(site.requests("GET")).endsWith(EditableSite.path(15));

    restartWorker();
    assertThat(claim(job).urls()).isEmpty();

    site.repair(15);
    clock.advance(Duration.ofMinutes(10));
    assertThat(claim(job).urls()).contains(site.url(15));
    assertThat(report(job).reason()).isNull();
    assertThat(finish(job).errors()).isEmpty();
  }

  @Test
  void aPageThatIsAlwaysRateLimitedIsGivenUpAfterEightAttempts() {
    String job = startCrawl();
    site.fail(15, Reply.status(429).with("Retry-After", "60"));

    while (!scrapeAll(job).finished()) {
      clock.advance(Duration.ofMinutes(1));
    }

    assertThat(finish(job).errors()).extracting(PageError::attempts).containsExactly(8);
  }

  @Test
  void aFullDiskBlocksClaimsAndPublishing() {
    environment.put("BLZ_JOBS_MIN_FREE_SPACE", "9000000GB");
    String job = startCrawl();

    Batch batch = claim(job);

    assertThat(batch.urls()).isEmpty();
    assertThat(batch.obstacle().reason()).contains("is full");
    assertThat(steps.probe(job)).isEqualTo(batch.obstacle());
    ledger.announce(job, LedgerActivities.Phase.PAUSED, batch.obstacle().reason(), 1000);
    assertThat(report(job).waitReason()).containsInstanceOf(WaitReason.DiskFull.class);
    assertThatThrownBy(() -> steps.assemble(job))
        .isInstanceOfSatisfying(
            ApplicationFailure.class,
            failure -> assertThat(failure.getType()).isEqualTo(Obstacle.FAILURE_TYPE));
  }
}
