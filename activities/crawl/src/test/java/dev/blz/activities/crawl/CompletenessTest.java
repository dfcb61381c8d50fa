package dev.blz.activities.crawl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.crawl.job.Bounds;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.activities.crawl.publish.LedgerShortfallAudit;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.catalog.Incompleteness;
import dev.blz.library.history.Differ;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import dev.blz.library.source.Shortfall;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.workflows.contract.Ending;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompletenessTest extends CrawlFixture {
  private Optional<Incompleteness> incompleteness() {
    return new Catalog(library, clock).incompleteness(ALIAS);
  }

  private String warning() {
    return incompleteness().orElseThrow().warning();
  }

  private void syncWith(Bounds bounds) {
    finish(start(spec(APPROVED).asSync(SyncMode.INCREMENTAL).withBounds(bounds)));
  }

  @Test
  void aDeadLinkLeavesASourceCompleteAndAFailedPageDoesNot() {
    site.fail(14, Reply.status(404));
    site.fail(15, Reply.status(403));
    crawl();
    assertThat(warning())
        .isEqualTo("docs is incomplete: 1 page could not be read. Finish it with `blz sync docs`.");

    site.repair(15);
    sync(SyncMode.INCREMENTAL);
    assertThat(incompleteness()).isEmpty();

    site.fail(15, Reply.status(403));
    sync(SyncMode.INCREMENTAL);
    assertThat(incompleteness()).as("its last good copy stays").isEmpty();
  }

  @Test
  void aSyncWithAHigherLimitFinishesASourceAndTheLimitStays() {
    limitTo(10);
    crawl();
    sync(SyncMode.INCREMENTAL);
    assertThat(warning())
        .contains("the limit of 10 left out at least 11 pages", "`blz sync docs --limit 10000`");

    syncWith(new Bounds(PAGES, null));

    assertThat(publishedUrls()).hasSize(PAGES);
    assertThat(incompleteness()).isEmpty();
    assertThat(library.get(ALIAS).facts().recipe().selection().limit()).isEqualTo(PAGES);
  }

  @Test
  void aSyncWithAGreaterDepthFinishesASource() {
    recipe = recipe.withSelection(Selection.DEFAULT.withDepth(0));
    crawl();
    assertThat(warning()).contains("the depth of 0 left out at least 20 pages", "--depth 20");

    syncWith(new Bounds(null, 20));

    assertThat(incompleteness()).isEmpty();
  }

  @Test
  void aRunningACancelledAndADeletedCrawlAllLeaveTheirMark() {
    String job = startCrawl();
    scrape(job, site.url(15));
    commit(job);
    assertThat(warning()).contains("still crawling", "`blz crawl --wait " + job + "`");

    cancel(job, false);
    jobs.delete(jobs.get(job));
    finish(start(spec(APPROVED).asSync(SyncMode.PAGES).withMorePriority(List.of(site.url(16)))));
    assertThat(warning()).contains("was cancelled after", "`blz sync docs`");

    sync(SyncMode.INCREMENTAL);
    assertThat(incompleteness()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"21, false,", "10, false, LIMIT", "500, true, UNFINISHED"})
  void theSourceOfAnEarlierReleaseIsJudgedByItsNotes(
      int limit, boolean cancelled, Shortfall.Cause cause) {
    limitTo(limit);
    String job = startCrawl();
    var unused = cancelled ? cancel(job, false) : finish(job);
    writer.update(ALIAS, facts -> facts.withShortfalls(null));

    List<Shortfall> found = library.get(ALIAS).shortfalls();
    LedgerShortfallAudit.recordMissing(writer);

    assertThat(found.stream().map(Shortfall::cause)).isEqualTo(Stream.ofNullable(cause).toList());
    assertThat(library.get(ALIAS).facts().shortfalls()).isEqualTo(found);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/", "-"})
  void theLimitIsSharedAmongSectionsAndNoPageIsFetchedInVain(String separator) {
    List<String> sections = List.of("/docs/aa", "/docs/bb", "/docs/cc");
    site.http.serve("/docs/", LocalSite.page("Home", "Welcome.", sections.toArray(String[]::new)));
    for (String section : sections) {
      String[] pages =
          IntStream.range(0, 20).mapToObj(n -> section + separator + n).toArray(String[]::new);
      site.http.serve(section, LocalSite.page(section, "About " + section, pages));
      Stream.of(pages)
          .forEach(page -> site.http.serve(page, LocalSite.page(page, "About " + page)));
    }
    limitTo(22);

    crawl();

    for (String section : sections) {
      assertThat(publishedUrls()).filteredOn(url -> url.contains(section + separator)).hasSize(6);
      assertThat(site.http.requestedPaths())
          .filteredOn(path -> path.startsWith(section + separator))
          .hasSize(6);
    }
  }

  @Test
  void aFailedSyncIsRememberedUntilOneSucceeds() {
    crawl();
    String job = jobs.create(spec(APPROVED).asSync(SyncMode.INCREMENTAL), "blz-sync-docs-1").id();
    ledger.end(
        job,
        new Ending(Ending.Outcome.FAILED, false, new Ending.Fault("FAILED", "It broke.", null)));
    jobs.delete(jobs.get(job));
    Catalog catalog = new Catalog(library, clock);

    assertThat(catalog.check(ALIAS).issues())
        .containsExactly("The last scheduled sync failed: It broke.");

    sync(SyncMode.INCREMENTAL);
    assertThat(catalog.info(ALIAS).failedSync()).isNull();
  }

  @Test
  void aSyncThatWaitsForItsSiteShowsAsFailing() {
    crawl();
    jobs.create(spec(APPROVED).asSync(SyncMode.INCREMENTAL), "blz-sync-docs-1")
        .reporter()
        .blocked("the site is down", Duration.ofMinutes(1));

    assertThat(new Catalog(library, clock).failedSync(ALIAS))
        .hasValueSatisfying(failed -> assertThat(failed.error()).startsWith("the site is down"));
  }

  @Test
  void whatAFirstCrawlShowedWhileItRanIsNoVersionToCompareWith() {
    String job = startCrawl();
    commit(job);
    finish(job);

    assertThat(new Differ(library).diff(ALIAS, null, null).from()).isZero();
    assertThat(new Differ(library).diff(ALIAS, 1, 2).added()).isNotEmpty();
  }

  @Test
  void aPlanThatIsApprovedForBeingCheapIsCappedInTheSameWrite() {
    String job = create(spec(new Preapproval(true, null, 100, null, false)));

    steps.survey(job);
    restartWorker();

    assertThat(jobs.get(job).spec().consent()).isEqualTo(APPROVED.withMaxCredits(100));
  }

  @ParameterizedTest
  @CsvSource({"AUTO, '', 10000", "AUTO, key, 500", "FIRECRAWL, key, 500", "NATIVE, key, 10000"})
  void theDefaultLimitIsLowOnlyWherePagesCostCredits(
      ExtractorChoice extractor, String key, int limit) {
    Settings settings = Settings.load(home, Map.of("BLZ_FIRECRAWL_API_KEY", key));

    assertThat(Bounds.defaultLimit(extractor, settings)).isEqualTo(limit);
  }

  @Test
  void anUnreadableFileIsToBeReplacedOrExcluded(@TempDir Path docs) throws IOException {
    Files.writeString(docs.resolve("a.md"), "# A\n\nFirst.\n");
    Files.writeString(docs.resolve("b.json"), "{\"a\": [1,");
    recipe = Recipe.of(Origin.of(Origin.Kind.PATH, docs.toString()));
    crawl();
    assertThat(warning())
        .contains("1 file could not be read", "Replace", "--exclude", "`blz sync docs --full`")
        .doesNotContain("Finish it");

    Files.writeString(docs.resolve("b.json"), "{\"a\": [1]}");
    sync(SyncMode.INCREMENTAL);
    assertThat(incompleteness()).isEmpty();
  }
}
