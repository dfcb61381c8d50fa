package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.workflows.contract.Work;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class CrawlStepsTest extends WorkflowTestBase {
  @Test
  void aCrawlPlansTakesASlotScrapesPublishesAndLeavesTheQueue() {
    startCrawl(job);

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.calls())
        .containsSubsequence(
            "survey",
            "tellQueue RUN",
            "prepare",
            "scrape /a",
            "assemble",
            "applySchedule docs",
            "end",
            "tellQueue LEAVE");
    assertThat(job.phases()).containsExactly("DISCOVERING", "PENDING", "CRAWLING");
    assertThat(job.longSteps()).containsExactly("survey", "assemble");
    assertThat(job.published).containsExactly("/a", "/b", "/c");
  }

  @Test
  void aSourceThatIsReadWholeIsNotScraped() {
    job.work = Work.READ;
    startCrawl(job);

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.longSteps()).containsExactly("survey", "read", "assemble");
    assertThat(job.calls()).doesNotContain("claim");
  }

  @Test
  void aSourceThatIsOnlyAnIndexIsPublishedWithoutFetching() {
    job.work = Work.NONE;
    startCrawl(job);

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.longSteps()).containsExactly("survey", "assemble");
    assertThat(job.calls()).doesNotContain("claim");
  }

  @Test
  void aSlowPageHoldsUpTheAssemblyButNotTheOtherPages() {
    job.scrapesAtOnce = 2;
    startCrawlBlockedIn("scrape /a", job);

    job.await(() -> job.scraped.contains("/c"));
    job.unblock("scrape /a");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.published).containsExactly("/b", "/c", "/a");
  }

  @Test
  void aCrawlWaitsAsLongAsTheSiteAsksAndKeepsItsSlot() {
    job.retryAfter = Duration.ofHours(2);
    startCrawl(job);
    job.awaitCall("claim");
    skipTime(Duration.ofHours(1));
    assertThat(job.calls()).containsOnlyOnce("claim");

    job.retryAfter = Duration.ZERO;
    skipTime(Duration.ofHours(2));

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.queueWishes()).containsExactly("RUN", "LEAVE");
  }

  @Test
  void scrapesGoOnBesideOneCommitAtATime() {
    job.commitsWhileScraping = true;
    startCrawlBlockedIn("commit", job);

    job.await(() -> job.scraped.contains("/c"));
    assertThat(job.calls()).containsOnlyOnce("commit").doesNotContain("assemble");
    job.unblock("commit");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
  }
}
