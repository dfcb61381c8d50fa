package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.Ending.Outcome;
import dev.blz.workflows.contract.JobWorkflow;
import java.time.Duration;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BudgetObstacleTest extends WorkflowTestBase {
  private static final FakeJob.Pause OUT_OF_BUDGET =
      new FakeJob.Pause(FakeActivities.BUDGET_SPENT.reason(), 0);

  private JobWorkflow crawl;

  @BeforeEach
  void spendTheBudget() {
    job.budget = 2;
    crawl = startCrawl(job);
    job.awaitCall("announce PAUSED");
  }

  @Test
  void aJobOutOfBudgetGivesUpItsSlotAndNeverProbesByItself() {
    skipTime(Duration.ofDays(30));

    assertThat(job.calls()).endsWith("tellQueue REST", "announce PAUSED");
    assertThat(job.pauses).containsExactly(OUT_OF_BUDGET);
    assertThat(job.committed).as("searchable during the pause").containsExactly("/a", "/b");
    assertThat(job.scraped).containsExactly("/a", "/b");
  }

  @Test
  void aResumeWithALargerBudgetFinishesTheJob() {
    job.budget = 3;
    crawl.resume();

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.published).containsExactly("/a", "/b", "/c");
  }

  @Test
  void aResumeWithTheSameBudgetPausesAgainWithoutTakingASlot() {
    crawl.resume();

    job.await(() -> job.pauses.size() > 1);
    assertThat(job.pauses).containsExactly(OUT_OF_BUDGET, OUT_OF_BUDGET);
    assertThat(job.queueWishes()).containsExactly("RUN", "REST");
  }

  @Test
  void aResumeDuringAProbeCausesAnother() {
    job.block("probe");
    crawl.resume();
    job.awaitCall("probe");

    crawl.resume();
    job.unblock("probe");

    job.await(() -> job.count("probe") == 2);
  }

  @Test
  void theResumeUpdateRaisesTheCap() {
    assertThat(crawl.resumeAndAnswer(2).status()).isEqualTo("paused");
    assertThat(crawl.resumeAndAnswer(3).status()).isEqualTo("pending");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
  }

  @Test
  void aJobOutOfBudgetCanBeCancelledAndKeepsItsPages() {
    crawl.cancel(false);

    assertThat(awaitEnd(job)).isEqualTo(new Ending(Outcome.CANCELLED, false, null));
    assertThat(job.published).containsExactly("/a", "/b");
  }
}
