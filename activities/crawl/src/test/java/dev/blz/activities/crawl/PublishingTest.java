package dev.blz.activities.crawl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.Progress;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import dev.blz.library.store.PageRef;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PublishingTest extends CrawlFixture {
  @Test
  void aCommitMakesTheFirstCrawlSearchable() {
    String job = startCrawl();
    scrape(job, site.url(15));
    assertThat(claim(job).hasUnindexed()).isTrue();

    commit(job);

    assertThat(library.get(ALIAS).growing()).isTrue();
    assertThat(publishedUrls())
        .contains(site.url(15))
        .hasSize(report(job).progress().pagesIndexed());
    assertThat(report(job).searchable()).isTrue();
    assertThat(claim(job).hasUnindexed()).isFalse();
  }

  @Test
  void aCancelledFirstCrawlPublishesWhatItHas() {
    String job = startCrawl();
    scrape(job, site.url(15));

    JobReport report = cancel(job, false);

    assertThat(report.status()).isEqualTo(JobStatus.CANCELLED);
    assertThat(report.canResume()).isTrue();
    assertThat(library.get(ALIAS).growing()).isFalse();
    assertThat(publishedUrls())
        .hasSize(site.requests("GET").size() + 1)
        .hasSize(report.progress().pagesIndexed());
  }

  @Test
  void discardingAFirstCrawlLeavesNoSource() {
    String job = startCrawl();
    commit(job);

    JobReport report = cancel(job, true);

    assertThat(report.progress()).isEqualTo(Progress.NONE);
    assertThat(report.searchable()).isFalse();
    assertThat(report.canResume()).isFalse();
    assertThat(home.library().resolve("sources/docs")).doesNotExist();
    assertThat(home.library().resolve("jobs/" + job + "/work")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCancelledReplacementLeavesTheRevisionAsItWas(boolean discard) {
    crawl();
    List<PageRef> before = library.pages(ALIAS);
    site.write(15, "Rewritten.");
    String job = startCrawl();
    scrape(job, site.url(15));
    commit(job);

    cancel(job, discard);

    assertThat(library.pages(ALIAS)).isEqualTo(before);
  }

  @Test
  void aJobCannotBeResumedOnceAnotherHasWrittenItsSourceButACheckWritesNothing() {
    String first = startCrawl();
    cancel(first, false);

    sync(SyncMode.CHECK);
    assertThat(report(first).canResume()).isTrue();

    sync(SyncMode.INCREMENTAL);
    assertThat(report(first).canResume()).isFalse();
    assertThat(report(first).status()).isEqualTo(JobStatus.CANCELLED);
  }

  @Test
  void anOpenJobFailsWhenAnotherTakesItsSourceOver() {
    String first = startCrawl();

    String second = startCrawl();

    assertThat(report(first).status()).isEqualTo(JobStatus.FAILED);
    assertThat(report(first).reason()).isEqualTo("Job " + second + " has taken the source over.");
    assertThat(report(first).canResume()).isFalse();
  }

  @Test
  void assemblingTwiceMakesOneRevision() {
    String job = startCrawl();
    scrapeAll(job);
    steps.assemble(job);
    int revision = library.get(ALIAS).revision();

    restartWorker();
    steps.assemble(job);

    assertThat(library.get(ALIAS).revision()).isEqualTo(revision);
  }

  @Test
  void aCrawlThatFindsNoPageFails() {
    recipe =
        recipe.withSelection(
            new Selection(List.of("/elsewhere/*"), List.of(), Map.of(), 500, 5, false));

    assertThatThrownBy(this::crawl).hasMessageContaining("No documentation page was found");
    assertThat(library.aliases()).isEmpty();
  }

  @Test
  void aFolderIsReadWholeAndSynced(@TempDir Path docs) throws IOException {
    Files.writeString(docs.resolve("a.md"), "# A\n\nFirst.\n");
    Files.writeString(docs.resolve("b.md"), "# B\n\nSecond.\n");
    recipe = Recipe.of(Origin.of(Origin.Kind.PATH, docs.toString()));
    assertThat(crawl().progress().pagesIndexed()).isEqualTo(2);

    Files.writeString(docs.resolve("b.md"), "# B\n\nSecond, edited.\n");

    assertThat(sync(SyncMode.INCREMENTAL).changes().modified())
        .singleElement()
        .asString()
        .endsWith("b.md");
  }
}
