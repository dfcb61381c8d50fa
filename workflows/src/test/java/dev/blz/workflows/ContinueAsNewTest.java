package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.workflows.contract.Steerable;
import dev.blz.workflows.contract.Work;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ContinueAsNewTest extends WorkflowTestBase {
  @BeforeEach
  void lowerTheHistoryLimit() {
    historyLimit = 80;
  }

  @Test
  void aCrawlOverSeveralRunsScrapesEveryPageOnce() {
    job.pages = IntStream.range(0, 30).mapToObj(page -> "/" + page).toList();
    job.scrapesAtOnce = 4;
    startCrawl(job);

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(runs()).isGreaterThan(1);
    assertThat(job.published).containsExactlyInAnyOrderElementsOf(job.pages);
  }

  @Test
  void theNextRunKeepsTheApprovalThePlanTheSourceAndTheSlot() {
    job.needsApproval = true;
    job.block("scrape /a");
    Steerable crawl = startCrawl(job);
    crawl.approve();
    job.awaitCall("scrape /a");

    fillHistory(crawl);
    job.unblock("scrape /a");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(runs()).isEqualTo(2);
    assertThat(job.calls()).containsOnlyOnce("announce DISCOVERING", "prepare");
    assertThat(job.phases()).containsOnlyOnce("PENDING");
    assertThat(job.queueWishes()).containsExactly("RUN", "LEAVE");
  }

  @Test
  void priorityPathsThatWereNotPassedOnReachTheNextRun() {
    Steerable crawl = startCrawlBlockedIn("scrape /a", job);
    fillHistory(crawl);

    crawl.priority(List.of("/c"));
    job.unblock("scrape /a");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.calls()).containsSubsequence("survey", "survey", "prioritize [/c]");
    assertThat(job.published).containsExactly("/a", "/c", "/b");
  }

  @Test
  void aRunThatContinuesTheEmbeddingDoesNotPublishAgain() {
    job.work = Work.READ;
    job.embeddingBatches = 2;
    fillHistory(startCrawlBlockedIn("embed", job));
    job.unblock("embed");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.longSteps())
        .containsExactly("survey", "read", "assemble", "embed", "survey", "embed");
  }

  @Test
  void aSyncThatContinuesTheEmbeddingDoesNotCheckItsPagesAgain() {
    historyLimit = 200;
    job.embeddingBatches = 2;
    job.block("embed");
    Steerable sync = startSync(job);
    job.awaitCall("embed");
    fillHistory(sync);
    job.unblock("embed");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.longSteps())
        .containsExactly("survey", "checkKnownPages", "assemble", "embed", "survey", "embed");
  }

  @Test
  void aLongOutageContinuesAsNewAndTheJobStillFinishes() {
    job.probesUntilSiteIsUp = 8;
    startCrawl(job);
    job.awaitCall("announce PAUSED");

    skipTime(Duration.ofHours(1));

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.calls()).containsSubsequence("probe", "survey", "probe");
    assertThat(job.published).isEqualTo(job.pages);
  }

  @Test
  void aScheduledSyncOpensItsJobOnlyInItsFirstRun() {
    job.block("scrape /a");
    Steerable sync = startScheduledSync(job.id, job.alias);
    job.awaitCall("scrape /a");

    fillHistory(sync);
    job.unblock("scrape /a");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(runs()).isEqualTo(2);
    assertThat(activities.scheduledSyncRequests).hasSize(1);
  }

  /** Takes the history over its limit with a signal that changes nothing. */
  private void fillHistory(Steerable workflow) {
    int missing = historyLimit - client.fetchHistory(job.id).getEvents().size();
    for (int sent = 0; sent <= missing; sent++) {
      workflow.resume();
    }
  }

  /** Every run calls the survey once, to show the plan in the Temporal UI. */
  private long runs() {
    return job.count("survey");
  }
}
