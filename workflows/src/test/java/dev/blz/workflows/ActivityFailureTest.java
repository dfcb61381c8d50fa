package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.Ending.Fault;
import dev.blz.workflows.contract.Ending.Outcome;
import dev.blz.workflows.contract.ScrapeActivities;
import io.temporal.client.WorkflowFailedException;
import io.temporal.failure.ApplicationFailure;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ActivityFailureTest extends WorkflowTestBase {
  @Test
  void aScrapeThatNeverGetsAnAnswerIsStartedSevenTimesAndThenGivenUp() {
    job.fail("scrape /b", ApplicationFailure.newFailure("The worker died.", "Crash"));
    startCrawl(job);
    job.awaitCall("scrape /b");

    skipTime(Duration.ofMinutes(5));

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.count("scrape /b")).isEqualTo(7 * ScrapeActivities.MAX_ATTEMPTS);
    assertThat(job.givenUp).isEqualTo(Map.of("/b", "The worker died."));
    assertThat(job.published).containsExactly("/a", "/c");
  }

  @Test
  void aPostponedPageIsNeverGivenUp() {
    job.fail(
        "scrape /b", ApplicationFailure.newFailure("/b: 429", ScrapeActivities.PAGE_POSTPONED));

    startCrawl(job);
    job.await(() -> job.count("scrape /b") > 8);
    job.stopFailing("scrape /b");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.published).isEqualTo(job.pages);
  }

  @Test
  void aFailedStepEndsTheJobWithItsFaultAndFailsTheWorkflow() {
    job.fail(
        "assemble",
        ApplicationFailure.newNonRetryableFailure(
            "No page has text.", "NOT_FOUND", "Try a browser."));
    startCrawl(job);

    assertThatThrownBy(() -> awaitEnd(job))
        .isInstanceOf(WorkflowFailedException.class)
        .cause()
        .hasMessageContainingAll("No page has text.", "NOT_FOUND");
    Fault fault = new Fault("NOT_FOUND", "No page has text.", "Try a browser.");
    assertThat(job.ending).isEqualTo(new Ending(Outcome.FAILED, false, fault));
    assertThat(job.calls()).endsWith("assemble", "end", "tellQueue LEAVE");
  }

  @Test
  void aFailedCommitFailsTheJob() {
    job.commitsWhileScraping = true;
    job.fail("commit", ApplicationFailure.newNonRetryableFailure("The index is broken.", "FAILED"));
    startCrawl(job);

    assertThatThrownBy(() -> awaitEnd(job)).isInstanceOf(WorkflowFailedException.class);
    assertThat(job.ending.fault()).isEqualTo(new Fault("FAILED", "The index is broken.", null));
    assertThat(job.longSteps()).containsExactly("survey");
  }

  @Test
  void aFailingJobWaitsForItsScrapesBeforeItEnds() {
    job.fail("prioritize [/c]", ApplicationFailure.newNonRetryableFailure("No ledger.", "FAILED"));
    startCrawlBlockedIn("scrape /a", job).priority(List.of("/c"));

    job.awaitCall("holdBack");
    assertThat(job.ending).isNull();
    job.unblock("scrape /a");

    assertThatThrownBy(() -> awaitEnd(job)).isInstanceOf(WorkflowFailedException.class);
    assertThat(job.ending.outcome()).isEqualTo(Outcome.FAILED);
  }
}
