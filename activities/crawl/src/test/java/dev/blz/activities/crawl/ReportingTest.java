package dev.blz.activities.crawl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.testkit.LocalSite;
import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.LedgerActivities.Phase;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What the workflows' announcements do to the stored report. */
class ReportingTest extends CrawlFixture {
  @ParameterizedTest
  @EnumSource(Phase.class)
  void eachPhaseBecomesTheStatusOfItsName(Phase phase) {
    String job = create(spec(APPROVED));

    ledger.announce(job, phase, null, 0);

    assertThat(report(job).status().name()).isEqualTo(phase.name());
  }

  @Test
  void eachPauseReplacesTheReasonOfTheOneBefore() {
    String job = create(spec(APPROVED));

    ledger.announce(job, Phase.PAUSED, "acme.test is down: 502", 1500);
    assertThat(report(job).reason()).isEqualTo("acme.test is down: 502");
    assertThat(report(job).resumesAt()).isEqualTo(clock.instant().plusMillis(1500));
    assertThat(report(job).continuesAutomatically()).isTrue();

    ledger.announce(job, Phase.PAUSED, null, 0);
    assertThat(report(job).reason()).isNull();
    assertThat(report(job).continuesAutomatically()).isFalse();
  }

  @Test
  void announcingCrawlingAgainKeepsAThrottle() {
    String job = startCrawl();
    site.fail(15, LocalSite.Reply.status(429).with("Retry-After", "600"));
    scrapeAll(job);

    ledger.announce(job, Phase.CRAWLING, null, 0);

    assertThat(report(job).resumesAt()).isNotNull();
  }

  @Test
  void aFailureIsRecordedOnceAndTheJobStaysEnded() {
    String job = startCrawl();
    ledger.end(
        job,
        new Ending(
            Ending.Outcome.FAILED, false, new Ending.Fault("UNREACHABLE", "No route.", "Retry.")));
    JobReport failed = report(job);

    clock.advance(Duration.ofSeconds(1));
    ledger.announce(job, Phase.CRAWLING, null, 0);
    ledger.end(job, new Ending(Ending.Outcome.COMPLETED, false, null));

    assertThat(report(job)).isEqualTo(failed);
    assertThat(failed.failure())
        .isEqualTo(new Problem(ErrorCode.UNREACHABLE, "No route.", "Retry."));
    assertThat(failed.reason()).isEqualTo("No route.");
    assertThat(failed.canResume()).isTrue();
  }

  @Test
  void aCompletedJobKeepsOnlyItsReport() {
    JobReport report = crawl();

    assertThat(report.status()).isEqualTo(JobStatus.COMPLETED);
    assertThat(report.canResume()).isFalse();
    assertThat(home.library().resolve("jobs/" + report.jobId() + "/work")).doesNotExist();
  }
}
