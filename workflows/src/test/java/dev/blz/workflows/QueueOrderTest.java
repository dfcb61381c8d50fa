package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.workflows.contract.Ending.Outcome;
import dev.blz.workflows.contract.JobWorkflow;
import dev.blz.workflows.contract.QueueWorkflow;
import dev.blz.workflows.contract.Steerable;
import io.temporal.api.enums.v1.WorkflowExecutionStatus;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class QueueOrderTest extends WorkflowTestBase {
  private final FakeJob second = newJob("second", "second-source");
  private final FakeJob third = newJob("third", "third-source");
  private final FakeJob sameSource = newJob("same-source", job.alias);

  @Test
  void jobsRunOneAtATimeInTheOrderInWhichTheyAsked() {
    startCrawlBlockedIn("assemble", job);
    enqueue(third);
    second.block("assemble");
    enqueue(second);
    assertThat(activities.preparedJobs).containsExactly(job.id);

    job.unblock("assemble");
    second.awaitCall("assemble");

    assertThat(activities.preparedJobs).containsExactly(job.id, third.id, second.id);
    assertThat(job.ending).isEqualTo(COMPLETED);
    assertThat(third.ending).isEqualTo(COMPLETED);
  }

  @Test
  void asManyJobsRunAtOnceAsTheCapacityAllows() {
    activities.maxActiveJobs = 2;
    startCrawlBlockedIn("assemble", job);
    startCrawlBlockedIn("assemble", second);
    enqueue(third);
    assertThat(third.calls()).doesNotContain("prepare");

    second.unblock("assemble");

    assertThat(awaitEnd(third)).isEqualTo(COMPLETED);
    assertThat(second.ending).isEqualTo(COMPLETED);
    assertThat(job.ending).isNull();
  }

  @Test
  void aJobWaitsForItsSourceWhileALaterJobTakesTheFreeSlot() {
    activities.maxActiveJobs = 3;
    startCrawlBlockedIn("assemble", job);
    enqueue(sameSource);

    startCrawl(second);
    assertThat(awaitEnd(second)).isEqualTo(COMPLETED);
    assertThat(sameSource.calls()).doesNotContain("prepare");

    job.unblock("assemble");
    assertThat(awaitEnd(sameSource)).isEqualTo(COMPLETED);
  }

  @Test
  void aPausedJobFreesItsSlotButKeepsItsSource() {
    Steerable paused = startCrawlBlockedIn("scrape /a", job);
    enqueue(sameSource);
    enqueue(second);

    paused.pause();
    job.unblock("scrape /a");
    assertThat(awaitEnd(second)).isEqualTo(COMPLETED);
    assertThat(sameSource.calls()).doesNotContain("prepare");

    paused.resume();
    assertThat(awaitEnd(sameSource)).isEqualTo(COMPLETED);
    assertThat(job.ending).isEqualTo(COMPLETED);
  }

  @Test
  void aJobCancelledWhileItWaitsLeavesTheQueue() {
    startCrawlBlockedIn("assemble", job);
    Steerable waiting = enqueue(second);

    waiting.cancel(true);

    assertThat(awaitEnd(second).outcome()).isEqualTo(Outcome.CANCELLED);
    assertThat(second.queueWishes()).containsExactly("RUN", "LEAVE");
    assertThat(second.calls()).doesNotContain("prepare");
  }

  @Test
  void theSlotOfATerminatedJobGoesToTheNextJob() {
    // The test server stops skipping time if a workflow is terminated while it has a task running.
    job.retryAfter = Duration.ofDays(1);
    startCrawl(job);
    job.awaitCall("claim");
    skipTime(Duration.ofHours(1));
    workflow(job.id).terminate("by the test");

    enqueue(second);
    skipTime(Duration.ofMinutes(1));

    assertThat(awaitEnd(second)).isEqualTo(COMPLETED);
  }

  @Test
  void aWaitingJobAsksAgainIfTheQueueHasLostItsRequest() {
    activities.losesTickets = true;
    enqueue(job);

    activities.losesTickets = false;
    skipTime(Duration.ofMinutes(2));

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
  }

  @Test
  void oneQueueServesJobAfterJobAndEndsAfterAnIdleWeek() {
    startCrawl(job);
    awaitEnd(job);
    String firstRun = workflow(QUEUE_ID).describe().getExecution().getRunId();
    skipTime(Duration.ofDays(1));
    startCrawl(second);
    awaitEnd(second);
    assertThat(workflow(QUEUE_ID).describe().getExecution().getRunId()).isEqualTo(firstRun);

    skipTime(Duration.ofDays(8));

    workflow(QUEUE_ID).getResult(Void.class);

    assertThat(workflow(QUEUE_ID).describe().getStatus())
        .isEqualTo(WorkflowExecutionStatus.WORKFLOW_EXECUTION_STATUS_COMPLETED);
  }

  @Test
  void aRestoredQueueKeepsTheSlotAndTheOrderOfItsJobs() {
    JobWorkflow running = startCrawlBlockedIn("assemble", job);
    JobWorkflow waiting = enqueue(second);
    workflow(QUEUE_ID).terminate("by the test");

    List<QueueWorkflow.Place> places = List.of(running.queuePlace(), waiting.queuePlace());
    client
        .newUntypedWorkflowStub("QueueWorkflow", options(QUEUE_ID))
        .signalWithStart("restore", new Object[] {places}, new Object[] {List.of()});
    enqueue(third);
    assertThat(activities.preparedJobs).containsExactly(job.id);
    job.unblock("assemble");

    assertThat(awaitEnd(third)).isEqualTo(COMPLETED);
    assertThat(activities.preparedJobs).containsExactly(job.id, second.id, third.id);
  }

  /** Starts a crawl, and returns once the queue has its request. */
  private JobWorkflow enqueue(FakeJob waiting) {
    JobWorkflow crawl = startCrawl(waiting);
    waiting.awaitCall("tellQueue RUN");
    return crawl;
  }
}
