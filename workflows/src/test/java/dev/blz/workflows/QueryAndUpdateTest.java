package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.JobWorkflow;
import dev.blz.workflows.contract.PlanChanges;
import io.temporal.client.WorkflowUpdateStage;
import io.temporal.failure.ApplicationFailure;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class QueryAndUpdateTest extends WorkflowTestBase {
  @Test
  void theQueryFollowsTheJobAndTheResultIsItsLastAnswer() {
    JobWorkflow crawl = startCrawlBlockedIn("scrape /c", job);
    assertThat(crawl.status().status()).isEqualTo("crawling");
    assertThat(crawl.status().progress().pagesCrawled()).isEqualTo(2);
    job.unblock("scrape /c");

    JobSnapshot result = workflow(job.id).getResult(JobSnapshot.class);

    assertThat(result.progress().pagesIndexed()).isEqualTo(3);
    assertThat(crawl.status()).isEqualTo(result);
  }

  @Test
  void aPlanIsChangedAndApprovedByUpdatesAndThenNoLongerChanges() {
    job.needsApproval = true;
    job.block("scrape /a");
    JobWorkflow crawl = startCrawl(job);
    job.awaitCall("announce AWAITING_APPROVAL");

    assertThat(crawl.changePlan(limit(2)).description()).isEqualTo("2 pages");
    assertRefused(() -> crawl.changePlan(limit(0)), JobWorkflow.INVALID_INPUT);
    assertThat(crawl.approveAndAnswer().status()).isEqualTo("pending");
    assertRefused(() -> crawl.changePlan(limit(1)), JobWorkflow.WRONG_STATE);
    job.unblock("scrape /a");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.calls()).containsSubsequence("recordApproval", "tellQueue RUN");
    assertThat(job.published).containsExactly("/a", "/b");
  }

  @Test
  void aPauseAnswersOnceThePagesInFlightAreStored() {
    startCrawlBlockedIn("scrape /a", job);

    var pause =
        workflow(job.id)
            .startUpdate(JobWorkflow.PAUSE, WorkflowUpdateStage.ACCEPTED, JobSnapshot.class);
    job.unblock("scrape /a");

    assertThat(pause.getResult().status()).isEqualTo("paused");
    assertThat(pause.getResult().progress().pagesCrawled()).isEqualTo(1);
  }

  @Test
  void priorityAnswersOrRefusesAndTheJobGoesOn() {
    JobWorkflow crawl = startCrawlBlockedIn("scrape /b", job);

    assertThat(crawl.prioritizeAndAnswer(List.of("/a", "/new")))
        .isEqualTo(new JobWorkflow.PriorityAnswer(List.of("/new"), List.of("/a")));
    assertRefused(() -> crawl.prioritizeAndAnswer(null), JobWorkflow.INVALID_INPUT);
    job.fail("acceptPriority", ApplicationFailure.newNonRetryableFailure("No page.", "NO_PAGE"));
    assertRefused(() -> crawl.prioritizeAndAnswer("/nowhere"), "NO_PAGE");
    job.block("end");
    job.unblock("scrape /b");
    job.awaitCall("end");
    assertRefused(() -> crawl.prioritizeAndAnswer("/late"), JobWorkflow.ENDING);
    job.unblock("end");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.published).containsExactly("/a", "/b", "/new", "/c");
  }

  @Test
  void signalsThatMakeNoSenseAreIgnoredByTheJobAndByTheQueue() {
    startCrawlBlockedIn("scrape /a", job);
    FakeJob next = newJob("next", "other");
    List<Object> payloads =
        Arrays.asList(
            null,
            0,
            99,
            "",
            Map.of(),
            List.of(),
            List.of(Map.of()),
            Arrays.asList(null, 1),
            Map.of("workflowId", "x", "alias", "x", "wish", "RUN"));

    for (String signal : List.of("priority", "slotGranted", "update", "restore", "unknown")) {
      for (String target : List.of(job.id, QUEUE_ID)) {
        workflow(target).signal(signal);
        payloads.forEach(payload -> workflow(target).signal(signal, new Object[] {payload}));
      }
    }
    workflow(job.id).signal("cancel", 1);
    workflow(job.id).signal("priority", "/c");
    job.unblock("scrape /a");
    startCrawl(next);

    assertThat(awaitEnd(next)).isEqualTo(COMPLETED);
    assertThat(job.published).containsExactly("/a", "/c", "/b");
    assertThat(job.queueWishes()).containsExactly("RUN", "LEAVE");
  }

  private static PlanChanges limit(int pages) {
    return new PlanChanges(null, null, null, pages, null, null, false);
  }

  private static void assertRefused(Runnable update, String type) {
    assertThatThrownBy(update::run)
        .cause()
        .isInstanceOfSatisfying(
            ApplicationFailure.class, refusal -> assertThat(refusal.getType()).isEqualTo(type));
  }
}
