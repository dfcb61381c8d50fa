package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.workflows.contract.EmbedWorkflow;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.Steerable;
import org.junit.jupiter.api.Test;

class EmbedStepsTest extends WorkflowTestBase {
  @Test
  void anEmbedJobTakesASlotAndEmbedsUntilNothingIsLeft() {
    job.embeddingBatches = 3;
    start(EmbedWorkflow.class, job, JobState.Signals.NONE);

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.longSteps()).containsExactly("embed", "embed", "embed");
    assertThat(job.calls()).containsSubsequence("tellQueue RUN", "embed", "end", "tellQueue LEAVE");
  }

  @Test
  void aCrawlEmbedsAfterItHasPublishedIfItsSourceWantsVectors() {
    job.embeddingBatches = 2;
    startCrawl(job);

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.longSteps()).containsExactly("survey", "assemble", "embed", "embed");
  }

  @Test
  void aPauseStopsTheEmbeddingBetweenBatchesAndCommitsNothing() {
    job.embeddingBatches = 2;
    Steerable crawl = startCrawlBlockedIn("embed", job);
    crawl.pause();
    job.unblock("embed");
    job.awaitCall("announce PAUSED");
    assertThat(job.calls()).containsOnlyOnce("embed").doesNotContain("commit");

    crawl.resume();

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.longSteps()).containsExactly("survey", "assemble", "embed", "embed");
  }
}
