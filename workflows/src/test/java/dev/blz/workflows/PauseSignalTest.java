package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.workflows.contract.CrawlWorkflow;
import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.Ending.Outcome;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.Steerable;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class PauseSignalTest extends WorkflowTestBase {
  @Test
  void aPauseFinishesAndCommitsThePagesInFlightThenGivesUpTheSlot() {
    pauseDuringFirstPage();

    skipTime(Duration.ofDays(30));

    assertThat(job.calls()).endsWith("holdBack", "commit", "tellQueue REST", "announce PAUSED");
    assertThat(job.committed).containsExactly("/a");
    assertThat(job.pauses).containsExactly(new FakeJob.Pause(null, 0));
  }

  @Test
  void aResumedCrawlTakesASlotAgainAndScrapesEachPageOnce() {
    pauseDuringFirstPage().resume();

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.queueWishes()).containsExactly("RUN", "REST", "RUN", "LEAVE");
    assertThat(job.phases()).endsWith("PAUSED", "PENDING", "CRAWLING");
    assertThat(job.published).containsExactly("/a", "/b", "/c");
  }

  @Test
  void aScrapeThatThePauseHeldBackIsRunAgainAfterTheResume() {
    job.throttledPage = "/b";
    Steerable crawl = startCrawlBlockedIn("scrape /b", job);
    crawl.pause();
    job.awaitCall("announce PAUSED");
    assertThat(job.scraped).containsExactly("/a");

    crawl.resume();

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.published).containsExactly("/a", "/b", "/c");
  }

  @Test
  void aJobThatStartsPausedAsksForNoSlotUntilItIsResumed() {
    var paused = new JobState.Signals(false, true, false, false, List.of());
    Steerable crawl = start(CrawlWorkflow.class, job, paused);
    job.awaitCall("announce PAUSED");
    assertThat(job.queueWishes()).isEmpty();

    crawl.resume();

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
  }

  @Test
  void aPausedCrawlCanBeCancelled() {
    pauseDuringFirstPage().cancel(false);

    assertThat(awaitEnd(job)).isEqualTo(new Ending(Outcome.CANCELLED, false, null));
    assertThat(job.published).containsExactly("/a");
  }

  private Steerable pauseDuringFirstPage() {
    Steerable crawl = startCrawlBlockedIn("scrape /a", job);
    crawl.pause();
    job.awaitCall("holdBack");
    job.unblock("scrape /a");
    job.awaitCall("announce PAUSED");
    return crawl;
  }
}
