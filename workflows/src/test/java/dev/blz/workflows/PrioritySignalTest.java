package dev.blz.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.workflows.contract.Steerable;
import dev.blz.workflows.contract.Work;
import java.util.List;
import org.junit.jupiter.api.Test;

class PrioritySignalTest extends WorkflowTestBase {
  @Test
  void priorityPathsArePassedOnAtOnceAndScrapedNext() {
    startCrawlBlockedIn("scrape /a", job).priority(List.of("/c"));

    job.awaitCall("prioritize [/c]");
    job.unblock("scrape /a");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.published).containsExactly("/a", "/c", "/b");
    assertThat(job.calls()).containsOnlyOnce("prioritize [/c]");
  }

  @Test
  void pathsThatComeBeforeTheCrawlScrapesAreScrapedFirstInTheirOrder() {
    Steerable crawl = startCrawlBlockedIn("survey", job);
    crawl.priority(List.of("/c"));
    crawl.priority(List.of("/b"));
    job.unblock("survey");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.published).containsExactly("/c", "/b", "/a");
  }

  @Test
  void aPathThatComesTooLateForTheAssemblyIsScrapedAndPublishedInASecondOne() {
    startCrawlBlockedIn("assemble", job).priority(List.of("/late"));
    job.unblock("assemble");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.calls()).containsSubsequence("assemble", "scrape /late", "assemble");
    assertThat(job.published).containsExactly("/a", "/b", "/c", "/late");
  }

  @Test
  void aPathThatComesDuringTheEmbeddingIsPublishedAndEmbeddedToo() {
    job.embeddingBatches = 1;
    startCrawlBlockedIn("embed", job).priority(List.of("/late"));
    job.unblock("embed");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.calls()).containsSubsequence("embed", "scrape /late", "assemble", "embed");
  }

  @Test
  void aSourceThatIsReadWholeIgnoresPriority() {
    job.work = Work.READ;
    startCrawlBlockedIn("read", job).priority(List.of("/c"));
    job.unblock("read");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.longSteps()).containsExactly("survey", "read", "assemble");
  }

  @Test
  void aPathThatComesAsTheJobEndsDoesNotReviveIt() {
    startCrawlBlockedIn("end", job).priority(List.of("/late"));
    job.unblock("end");

    assertThat(awaitEnd(job)).isEqualTo(COMPLETED);
    assertThat(job.calls()).containsOnlyOnce("assemble", "end").doesNotContain("scrape /late");
  }
}
