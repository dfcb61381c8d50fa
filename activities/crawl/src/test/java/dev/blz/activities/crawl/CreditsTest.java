package dev.blz.activities.crawl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.jobs.SyncReport;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.testkit.FakeFirecrawl;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.workflows.contract.Obstacle;
import dev.blz.workflows.contract.ScrapeActivities;
import io.temporal.failure.ApplicationFailure;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CreditsTest extends CrawlFixture {
  @AutoClose private final FakeFirecrawl firecrawl = FakeFirecrawl.cloud();

  @BeforeEach
  void useFirecrawl() {
    environment.putAll(firecrawl.environment());
    recipe = recipe.withExtractor(ExtractorChoice.FIRECRAWL);
    site.hasSitemap = true;
  }

  @Test
  void aPlanOverTheCapIsRefusedBeforeAnyScrape() {
    String job = create(spec(APPROVED.withMaxCredits(PAGES - 1)));

    assertFailsWith(ErrorCode.OVER_BUDGET, () -> steps.survey(job));
    assertThat(firecrawl.scrapedUrls()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"20, true", "21, false"})
  void approvalBeforehandHoldsOnlyUpToItsCredits(int credits, boolean needsApproval) {
    String job = create(spec(new Preapproval(true, null, credits, null, false)));

    assertThat(steps.survey(job).needsApproval()).isEqualTo(needsApproval);
  }

  @Test
  void theCapBlocksTheJobAcrossARestartUntilItIsRaised() {
    site.fail(9, Reply.status(500));
    String job = start(spec(APPROVED.withMaxCredits(PAGES)));

    Obstacle cap = scrapeAll(job).obstacle();
    assertThat(cap.reason()).startsWith("the cap of 21 credits is reached");
    assertThat(cap.passing()).isFalse();
    assertThat(firecrawl.creditsUsed()).isEqualTo(PAGES);

    restartWorker();
    assertThat(steps.probe(job)).isEqualTo(cap);

    jobs.get(job).specFile().change(spec -> spec.withConsent(APPROVED.withMaxCredits(30)));
    assertThat(finish(job).creditsUsed()).isEqualTo(firecrawl.creditsUsed());
  }

  /** Temporal repeats the scrapes of a worker that has slept, on that worker or on another. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aScrapeThatIsRepeatedWhileItRunsIsPaidForOnce(boolean sameWorker) throws Exception {
    String job = startCrawl();
    String url = site.url(15);
    ScrapeActivities other = sameWorker ? scrapes : newScrapeWorker();
    FutureTask<String> repeat = new FutureTask<>(() -> other.scrape(job, url));
    Thread repeater = new Thread(repeat);
    site.http.intercept(
        request -> {
          if (repeater.getState() == Thread.State.NEW) {
            repeater.start();
            Polling.until(
                Duration.ofMinutes(1), () -> repeater.getState() != Thread.State.RUNNABLE);
          }
          return Optional.empty();
        });

    assertThat(scrapes.scrape(job, url)).isEqualTo("stored").isEqualTo(repeat.get());

    assertThat(firecrawl.scrapedUrls()).containsExactly(url);
    assertThat(finish(job).creditsUsed()).isEqualTo(PAGES);
  }

  @Test
  void anEmptyBalanceFailsTheNextClaim() {
    String job = startCrawl();
    firecrawl.setBalance(3);

    assertThatThrownBy(() -> scrapeAll(job))
        .isInstanceOf(ApplicationFailure.class)
        .hasMessageContaining("redits");
    assertThat(firecrawl.scrapedUrls()).hasSize(3);
  }

  @Test
  void anExtractorOutageBlocksTheJobAndCostsNothing() {
    String job = startCrawl();
    firecrawl.setDown(true);

    assertThat(scrapeAll(job).obstacle().reason()).startsWith("the firecrawl extractor is down");

    firecrawl.setDown(false);
    assertThat(steps.probe(job)).isNull();
    assertThat(finish(job).creditsUsed()).isEqualTo(PAGES);
  }

  @Test
  void aSyncReportsFirecrawlsVerdictsAndOverrulesAWrongOne() {
    site.write(3, "Use port 12.");
    crawl();
    site.write(3, "Use port 21.");
    site.write(7, "Other new text.");
    site.fail(9, Reply.status(404));

    SyncReport sync = sync(SyncMode.FULL);

    assertThat(sync.changeTracking())
        .isEqualTo(new SyncReport.ChangeTracking(0, PAGES - 2, 1, 1, List.of(site.url(3))));
    assertThat(sync.changes().modified()).containsExactly(site.url(3), site.url(7));
  }

  @Test
  void anIndexOfMarkdownPagesIsPlannedAndCrawledWithoutACredit() {
    site.http.serve("/md/llms.txt", "# Kite\n\n## Docs\n- [A](/md/a.md)\n- [B](/md/b.md)\n");
    site.http.serve("/md/a.md", "# A\n\nThe first page.\n");
    site.http.serve("/md/b.md", "# B\n\nThe second page.\n");
    recipe =
        Recipe.of(Origin.of(Origin.Kind.SITE, site.http.url("/md/llms.txt")))
            .withExtractor(ExtractorChoice.FIRECRAWL);

    JobReport job = finish(start(spec(APPROVED.withMaxCredits(0))));

    assertThat(job.plan().estimatedCredits()).isZero();
    assertThat(publishedUrls()).contains(site.http.url("/md/a.md"), site.http.url("/md/b.md"));
    assertThat(firecrawl.scrapedUrls()).isEmpty();
  }

  @Test
  void aSyncPaysForEachChangeAndACheckForNothing() {
    crawl();
    site.write(3, "New text.");
    site.write(7, "Other new text.");

    assertThat(sync(SyncMode.CHECK).changes().modified()).containsExactly(site.url(3), site.url(7));
    assertThat(firecrawl.creditsUsed()).isEqualTo(PAGES);
    assertThat(sync(SyncMode.INCREMENTAL).creditsUsed()).isEqualTo(2);
    assertThat(firecrawl.creditsUsed()).isEqualTo(PAGES + 2);
    assertThat(firecrawl.requests())
        .filteredOn(request -> request.body().contains("changeTracking"))
        .hasSizeGreaterThanOrEqualTo(2);

    assertFailsWith(
        ErrorCode.OVER_BUDGET, () -> start(spec(APPROVED.withMaxCredits(5)).asSync(SyncMode.FULL)));
  }
}
