package dev.blz.activities.crawl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.PageError;
import dev.blz.library.jobs.Progress;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Selection;
import dev.blz.library.source.Strategy;
import dev.blz.testkit.LocalSite;
import dev.blz.workflows.contract.LedgerActivities.Batch;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class ClaimingTest extends CrawlFixture {
  @Test
  void everyPageIsFetchedOnceIncludingThoseThatTheSurveySampled() {
    JobReport report = crawl();

    assertThat(report.progress()).isEqualTo(new Progress(PAGES, PAGES, PAGES, 0, 0, 100));
    assertThat(publishedUrls()).hasSize(PAGES).startsWith(site.home(), site.url(0));
    assertThat(site.requests("GET")).hasSize(PAGES - 1).doesNotHaveDuplicates();
  }

  @Test
  void aClaimFillsTheWindowWithPagesThatAreNotInFlight() {
    recipe =
        new Recipe(
            recipe.origin(),
            Strategy.AUTO,
            Selection.DEFAULT,
            new Scraping(ExtractorChoice.AUTO, null, 1, Duration.ZERO, false),
            false);
    String job = startCrawl();

    List<String> window = claim(job).urls();
    assertThat(window).hasSize(4).isEqualTo(claim(job).urls());

    List<String> inFlight = window.subList(0, 2);
    assertThat(ledger.claim(job, inFlight).urls()).hasSize(2).doesNotContainAnyElementsOf(inFlight);
    inFlight.forEach(url -> scrape(job, url));
    assertThat(ledger.claim(job, inFlight).urls()).hasSize(4).doesNotContainAnyElementsOf(inFlight);
  }

  @Test
  void aClaimReportsProgress() {
    String job = startCrawl();
    Batch first = claim(job);
    int sampled = report(job).progress().pagesCrawled();

    scrape(job, first.urls().get(0));

    assertThat(claim(job).progress())
        .isEqualTo((sampled + 1) + " of 21 pages crawled, 0 searchable, 0 failed");
  }

  @Test
  void aRepeatedScrapeMakesNoSecondRequest() {
    String job = startCrawl();

    scrape(job, site.url(15));
    scrape(job, site.url(15));

    assertThat(site.requests("GET")).containsOnlyOnce(EditableSite.path(15));
  }

  @Test
  void aJobThatIsHeldBackMakesNoRequestUntilItsNextClaim() {
    String job = startCrawl();
    String url = claim(job).urls().get(0);
    site.http.forgetRequests();

    ledger.holdBack(job);
    scrape(job, url);
    assertThat(site.http.requests()).isEmpty();

    assertThat(claim(job).urls()).contains(url);
    scrape(job, url);
    assertThat(site.http.requests()).hasSize(1);
  }

  @Test
  void aRestartedWorkerGoesOnFromTheLedger() {
    String job = startCrawl();
    claim(job).urls().stream().limit(5).forEach(url -> scrape(job, url));
    Batch before = claim(job);

    restartWorker();

    assertThat(claim(job)).isEqualTo(before);
    finish(job);
    assertThat(site.requests("GET")).hasSize(PAGES - 1).doesNotHaveDuplicates();
  }

  @Test
  void aRestartedWorkerFetchesAgainThePagesThatTheDiskLost() {
    String job = startCrawl();
    scrapeAll(job);
    AtomicFiles.deleteTree(home.library().resolve("sources/docs/pages"));

    restartWorker();

    assertThat(finish(job).progress().pagesIndexed()).isEqualTo(PAGES);
  }

  @Test
  void priorityPagesAreClaimedAloneAndSurviveARestart() {
    site.http.serve("/docs/unlinked", LocalSite.page("Unlinked", "Nothing links here."));
    List<String> urls = List.of(site.url(18), site.http.url("/docs/unlinked"));
    String job = startCrawl();

    ledger.prioritize(job, List.of(EditableSite.path(18), "/docs/unlinked"));
    assertThat(claim(job).urls()).isEqualTo(urls);
    assertThat(report(job).priorityQueue()).isEqualTo(urls);

    restartWorker();
    assertThat(claim(job).urls()).isEqualTo(urls);
    urls.forEach(url -> scrape(job, url));
    assertThat(claim(job).urls()).hasSizeGreaterThan(5);
    assertThat(report(job).priorityQueue()).isEmpty();
  }

  @Test
  void aPriorityPathOnAnotherSiteIsAnErrorAndIsNeverRequested() {
    try (LocalSite other = new LocalSite()) {
      JobReport report = finish(start(spec(APPROVED).withMorePriority(List.of(other.url("/a")))));

      assertThat(report.errors())
          .extracting(PageError::url, PageError::attempts)
          .containsExactly(tuple(other.url("/a"), 0));
      assertThat(other.requests()).isEmpty();
    }
  }
}
