package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.Ending.Outcome;
import dev.blz.workflows.contract.Steerable;
import dev.blz.workflows.contract.Work;
import io.temporal.failure.CanceledFailure;
import org.junit.jupiter.api.Test;

class JobCancellationTest extends WorkflowTestBase {
  private static final Ending KEPT = new Ending(Outcome.CANCELLED, false, null);
  private static final Ending DISCARDED = new Ending(Outcome.CANCELLED, true, null);

  @Test
  void aCancelledCrawlPublishesItsPagesIncludingThoseInFlight() {
    startCrawlBlockedIn("scrape /b", job).cancel(false);
    job.awaitCall("holdBack");
    job.unblock("scrape /b");

    assertThat(awaitEnd(job)).isEqualTo(KEPT);
    assertThat(job.published).containsExactly("/a", "/b");
    assertThat(job.calls()).endsWith("assemblePartial", "end", "tellQueue LEAVE");
  }

  @Test
  void aCrawlCancelledWithDiscardPublishesNothing() {
    startCrawlBlockedIn("scrape /b", job).cancel(true);
    job.unblock("scrape /b");

    assertThat(awaitEnd(job)).isEqualTo(DISCARDED);
    assertThat(job.longSteps()).containsExactly("survey");
    assertThat(job.calls()).endsWith("end", "tellQueue LEAVE");
  }

  @Test
  void aSecondCancelDoesNotUndoADiscard() {
    Steerable crawl = startCrawlBlockedIn("scrape /b", job);
    crawl.cancel(true);
    crawl.cancel(false);
    job.unblock("scrape /b");

    assertThat(awaitEnd(job)).isEqualTo(DISCARDED);
  }

  @Test
  void aCancellationFromTemporalWaitsForThePagesInFlightAndKeepsThem() {
    startCrawlBlockedIn("scrape /b", job);

    workflow(job.id).cancel();
    // The test server hangs if an activity completes while the request to cancel it is being made.
    job.awaitCall("cancelled scrape /b");
    job.unblock("scrape /b");

    awaitWorkflowCancelled();
    assertThat(job.ending).isEqualTo(KEPT);
    assertThat(job.published).containsExactly("/a", "/b");
    assertThat(job.calls()).endsWith("assemblePartial", "end", "tellQueue LEAVE");
  }

  @Test
  void aCancelSignalInterruptsTheSurvey() {
    startCrawlBlockedIn("survey", job).cancel(true);

    assertThat(awaitEnd(job)).isEqualTo(DISCARDED);
    assertThat(job.calls()).endsWith("cancelled survey", "end");
  }

  @Test
  void aCancelSignalInterruptsARead() {
    job.work = Work.READ;
    startCrawlBlockedIn("read", job).cancel(false);

    assertThat(awaitEnd(job)).isEqualTo(KEPT);
    assertThat(job.calls()).containsSubsequence("cancelled read", "end").doesNotContain("assemble");
  }

  @Test
  void aCancelSignalInterruptsTheCheckOfKnownPages() {
    job.block("checkKnownPages");
    Steerable sync = startSync(job);
    job.awaitCall("checkKnownPages");

    sync.cancel(false);

    assertThat(awaitEnd(job)).isEqualTo(KEPT);
    assertThat(job.calls()).contains("cancelled checkKnownPages").doesNotContain("claim");
  }

  @Test
  void aCancellationFromTemporalEndsAJobThatIsInALongStep() {
    startCrawlBlockedIn("survey", job);

    workflow(job.id).cancel();

    awaitWorkflowCancelled();
    assertThat(job.ending).isEqualTo(KEPT);
    assertThat(job.queueWishes()).isEmpty();
  }

  @Test
  void aCancelSignalDuringTheAssemblyComesTooLateToStopTheJob() {
    startCrawlBlockedIn("assemble", job).cancel(true);
    job.unblock("assemble");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
  }

  private void awaitWorkflowCancelled() {
    assertThatThrownBy(() -> workflow(job.id).getResult(Void.class))
        .hasCauseInstanceOf(CanceledFailure.class);
  }
}
