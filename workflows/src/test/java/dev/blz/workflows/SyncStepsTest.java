package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.workflows.contract.Work;
import org.junit.jupiter.api.Test;

class SyncStepsTest extends WorkflowTestBase {
  @Test
  void aSyncTakesItsSlotThenSurveysChecksKnownPagesScrapesAndPublishes() {
    job.knownPageBatches = 2;
    startSync(job);

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.phases()).containsExactly("PENDING", "DISCOVERING", "CRAWLING");
    assertThat(job.longSteps())
        .containsExactly("survey", "checkKnownPages", "checkKnownPages", "assemble");
    assertThat(job.calls())
        .containsSubsequence("tellQueue RUN", "survey", "prepare", "checkKnownPages", "claim")
        .doesNotContain("applySchedule docs");
    assertThat(job.published).isEqualTo(job.pages);
    assertThat(activities.scheduledSyncRequests).isEmpty();
  }

  @Test
  void aSyncOfASourceThatIsReadWholeChecksNoPages() {
    job.work = Work.READ;
    startSync(job);

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.longSteps()).containsExactly("survey", "read", "assemble");
  }

  @Test
  void aScheduledSyncOpensItsJobAndRunsIt() {
    startScheduledSync(job.id, job.alias);

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(activities.scheduledSyncRequests).containsExactly(job.alias);
    assertThat(job.published).isEqualTo(job.pages);
  }

  @Test
  void aScheduledSyncThatGetsNoJobBecauseItsSourceIsBusyDoesNothing() {
    startScheduledSync("refused", job.alias);

    workflow("refused").getResult(Void.class);

    assertThat(activities.scheduledSyncRequests).containsExactly(job.alias);
    assertThat(job.calls()).isEmpty();
  }
}
