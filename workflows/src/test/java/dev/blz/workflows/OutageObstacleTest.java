package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.workflows.contract.Obstacle;
import dev.blz.workflows.contract.Steerable;
import dev.blz.workflows.contract.Work;
import io.temporal.failure.ApplicationFailure;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class OutageObstacleTest extends WorkflowTestBase {
  @Test
  void aJobWaitsForTheSiteWithoutItsSlotAndGoesOnByItself() {
    job.probesUntilSiteIsUp = 3;
    startCrawl(job);
    job.awaitCall("announce PAUSED");

    skipTime(Duration.ofMinutes(1));

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.pauses)
        .extracting(FakeJob.Pause::reason)
        .containsOnly(FakeActivities.SITE_DOWN.reason());
    assertThat(job.queueWishes()).containsExactly("RUN", "REST", "RUN", "LEAVE");
    assertThat(job.phases()).endsWith("PAUSED", "PENDING", "CRAWLING");
    assertThat(job.published).isEqualTo(job.pages);
  }

  @Test
  void probesBackOffFromOneSecondToFiveMinutes() {
    job.probesUntilSiteIsUp = 28;
    startCrawl(job);
    job.awaitCall("announce PAUSED");

    skipTime(Duration.ofHours(1));

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.pauses.stream().map(FakeJob.Pause::retryMillis).toList())
        .isSorted()
        .startsWith(1000L, 1250L, 1562L)
        .endsWith(300_000L, 300_000L);
  }

  @Test
  void aPauseDuringAnOutageStopsTheProbes() {
    job.probesUntilSiteIsUp = Integer.MAX_VALUE;
    Steerable crawl = startCrawl(job);
    job.awaitCall("announce PAUSED");

    crawl.pause();
    job.await(() -> job.pauses.contains(new FakeJob.Pause(null, 0)));
    long probes = job.count("probe");
    skipTime(Duration.ofHours(1));

    assertThat(job.count("probe")).isEqualTo(probes);
  }

  @Test
  void aLongStepThatReportsAnObstacleIsRunAgainOnceAProbeFindsItGone() {
    job.work = Work.READ;
    job.fail(
        "read",
        ApplicationFailure.newNonRetryableFailure("The disk is full.", Obstacle.FAILURE_TYPE));
    job.block("probe");
    startCrawl(job);
    job.awaitCall("announce PAUSED");

    job.stopFailing("read");
    job.unblock("probe");
    skipTime(Duration.ofMinutes(1));

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.pauses).containsExactly(new FakeJob.Pause("The disk is full.", 1000));
    assertThat(job.calls())
        .containsSubsequence("read", "tellQueue REST", "probe", "read", "assemble");
  }
}
