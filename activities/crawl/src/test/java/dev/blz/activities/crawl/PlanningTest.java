package dev.blz.activities.crawl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.activities.crawl.plan.Planner;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.Plan;
import dev.blz.library.jobs.Progress;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Selection;
import dev.blz.testkit.LocalSite;
import dev.blz.workflows.contract.Work;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlanningTest extends CrawlFixture {
  @Test
  void aPlanIsStoredOnceAndNeedsApproval() {
    String job = create(spec(Preapproval.NONE));

    assertThat(steps.survey(job).needsApproval()).isTrue();

    assertThat(report(job).plan().estimatedPages()).isEqualTo(PAGES);
    assertThat(report(job).progress()).isEqualTo(new Progress(PAGES, 0, 0, 0, 0, 0));
    site.http.forgetRequests();
    restartWorker();
    assertThat(steps.survey(job).description()).contains("strategy `discover`", "21 pages known");
    assertThat(site.http.requests()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"21, true", "22, false"})
  void onlyAPlanUnderThePreapprovedSizeIsApproved(int approveUnder, boolean needsApproval) {
    String job = create(spec(new Preapproval(false, approveUnder, null, null, false)));

    assertThat(steps.survey(job).needsApproval()).isEqualTo(needsApproval);
  }

  @Test
  void aCrawlThatWasApprovedForBeingSmallStaysSmall() {
    IntStream.range(0, 30)
        .forEach(
            n ->
                site.http.serve(
                    n == 0 ? "/docs/" : "/docs/c" + n,
                    LocalSite.page("Step " + n, "Step " + n, "/docs/c" + (n + 1))));
    recipe = recipe.withSelection(new Selection(List.of(), List.of(), Map.of(), 500, 50, false));

    JobReport report = finish(start(spec(new Preapproval(false, 12, null, null, false))));

    assertThat(publishedUrls()).hasSize(11);
    assertThat(report.truncated()).isTrue();
  }

  @Test
  void aPlanSaysWhenTheLimitLeavesPagesOut() {
    limitTo(10);

    Plan plan = report(startCrawl()).plan();

    assertThat(plan.estimatedPages()).isEqualTo(10);
    assertThat(plan.notes()).anyMatch(note -> note.contains("10 of 21 pages"));
  }

  @Test
  void aFullTextNeedsNeitherApprovalNorScrapes() {
    site.http.serve(
        "/docs/llms-full.txt",
        "# Manual\n\n" + "## Part\n\nSome text about the whole.\n\n".repeat(20));
    String job = create(spec(Preapproval.NONE));

    assertThat(steps.survey(job).needsApproval()).isFalse();
    assertThat(ledger.prepare(job)).isEqualTo(Work.READ);
    assertThat(finish(job).searchable()).isTrue();
    assertThat(site.requests("GET")).isEmpty();
  }

  @Test
  void anIndexOnlyJobPublishesNoPageAndASyncAddsThem() {
    site.http.serve(
        "/docs/llms.txt", "# Manual\n\n## Docs\n\n- [4](/docs/p04)\n- [2](/docs/p02)\n");

    finish(start(spec(APPROVED).withIndexOnly(true)));
    assertThat(library.get(ALIAS).hasIndex()).isTrue();
    assertThat(publishedUrls()).isEmpty();

    sync(SyncMode.INCREMENTAL);
    assertThat(publishedUrls()).containsExactly(site.url(4), site.url(2));
  }

  @Test
  void aDryRunGivesTheSamePlanAndStoresNothing() {
    Plan preview = Planner.preview(spec(APPROVED), Settings.load(home, environment));

    assertThat(home.library().resolve("jobs")).doesNotExist();
    assertThat(library.aliases()).isEmpty();
    assertThat(preview).isEqualTo(report(startCrawl()).plan());
  }
}
