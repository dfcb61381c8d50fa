package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.Ending.Outcome;
import dev.blz.workflows.contract.JobWorkflow;
import dev.blz.workflows.contract.Steerable;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ApprovalSignalTest extends WorkflowTestBase {
  @Test
  void aCrawlWaitsForApprovalWithoutASlot() {
    job.needsApproval = true;
    Steerable crawl = startCrawl(job);
    job.awaitCall("announce AWAITING_APPROVAL");

    skipTime(Duration.ofDays(30));
    assertThat(job.calls()).endsWith("announce AWAITING_APPROVAL");
    assertThat(job.queueWishes()).isEmpty();
    crawl.approve();

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.published).isEqualTo(job.pages);
  }

  @Test
  void falseApprovesNothing() {
    job.needsApproval = true;
    JobWorkflow crawl = startCrawl(job);
    job.awaitCall("announce AWAITING_APPROVAL");

    workflow(job.id).signal("approve", false);
    assertThatThrownBy(() -> workflow(job.id).update("approve", Object.class, false))
        .hasStackTraceContaining("takes no input");
    assertThat(crawl.status().status()).isEqualTo("awaiting_approval");

    workflow(job.id).signal("approve", true);
    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
  }

  @Test
  void aPlanThatNeedsNoApprovalStartsByItself() {
    job.needsApproval = false;
    startCrawl(job);

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.phases()).doesNotContain("AWAITING_APPROVAL");
  }

  @Test
  void anApprovalThatComesBeforeThePlanCounts() {
    job.needsApproval = true;
    startCrawlBlockedIn("survey", job).approve();
    job.unblock("survey");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.phases()).doesNotContain("AWAITING_APPROVAL");
  }

  @Test
  void aCrawlCancelledWhileItAwaitsApprovalNeverJoinsTheQueue() {
    job.needsApproval = true;
    Steerable crawl = startCrawl(job);
    job.awaitCall("announce AWAITING_APPROVAL");

    crawl.cancel(true);

    assertThat(awaitEnd(job)).isEqualTo(new Ending(Outcome.CANCELLED, true, null));
    assertThat(job.queueWishes()).isEmpty();
    assertThat(job.scraped).isEmpty();
  }

  @Test
  void resumingIsNotApproving() {
    job.needsApproval = true;
    Steerable crawl = startCrawl(job);
    job.awaitCall("announce AWAITING_APPROVAL");
    crawl.pause();
    job.awaitCall("announce PAUSED");

    crawl.resume();

    job.await(() -> job.phases().size() > 3);
    assertThat(job.phases()).endsWith("PAUSED", "AWAITING_APPROVAL");
  }
}
