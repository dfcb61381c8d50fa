package dev.blz.activities.crawl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.jobs.PageError;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.jobs.SyncReport;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Shortfall;
import dev.blz.library.store.PageRef;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NoticesTest extends CrawlFixture {
  private static final String SORRY = "メンテナンス中です。しばらくしてからもう一度お試しください。";
  private final Random ids = new Random(1);

  private static Reply page(String title, String text) {
    return Reply.html(LocalSite.page(title, text));
  }

  private Reply notice(String kind, String path) {
    return switch (kind) {
      case "plain" -> page("Wartung", "Wir sind gleich wieder da.");
      case "hex id" -> page("メンテナンス", SORRY + " ID: " + Long.toHexString(ids.nextLong()));
      case "word id" ->
          page("Anmelden", "Melden Sie sich an, um " + path + " zu sehen. Ref " + randomWord());
      case "own title" -> page("Page " + path, "Sign in.");
      case "long, own title" -> page("Page " + path, prose(2, 120));
      case "very long" -> page("Status", prose(3, 600) + " " + new UUID(ids.nextLong(), 1));
      case "redirect out" -> Reply.status(302).with("Location", "/wartung?from=" + path);
      case "redirect in" -> Reply.status(302).with("Location", "/docs/wartung");
      default -> throw new IllegalArgumentException(kind);
    };
  }

  private String randomWord() {
    return ids.ints(10, 'g', 'z').mapToObj(Character::toString).collect(Collectors.joining());
  }

  /** Words of few letters, so that any two texts share many short runs. */
  private static String prose(long seed, int words) {
    Random letters = new Random(seed);
    return Stream.generate(
            () ->
                letters
                    .ints(5, 'k', 'q')
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining()))
        .limit(words)
        .collect(Collectors.joining(" "));
  }

  private void hide(String kind, Predicate<String> paths) {
    site.http.intercept(
        request ->
            request.path().endsWith("/wartung")
                ? Optional.of(notice("hex id", request.path()))
                : Optional.of(request.path()).filter(paths).map(path -> notice(kind, path)));
  }

  @Test
  void aNoticeOnSomePagesReplacesAndRemovesNothingAndOnAllFailsTheSync() {
    crawl();
    List<PageRef> before = library.pages(ALIAS);
    for (String kind :
        List.of("plain", "hex id", "word id", "own title", "redirect out", "redirect in")) {
      hide(kind, path -> path.matches("/docs/p0[0-4]"));
      assertThat(sync(SyncMode.INCREMENTAL).errors()).as(kind).hasSize(5);
      assertThat(library.pages(ALIAS)).as(kind).isEqualTo(before);

      Optional<Instant> fetchedAt = library.get(ALIAS).facts().fetchedAt();
      hide(kind, path -> path.startsWith("/docs/"));
      assertThatThrownBy(() -> sync(SyncMode.FULL), kind)
          .hasMessageContaining("No page of 'docs' could be read");
      assertThat(library.pages(ALIAS)).as(kind).isEqualTo(before);
      assertThat(library.get(ALIAS).facts().fetchedAt()).isEqualTo(fetchedAt);
    }
  }

  @Test
  void aNoticeLongerThanThePagesReplacesNothingAndTheSourceSaysSo() {
    IntStream.range(0, 5).forEach(page -> site.write(page, prose(10 + page, 60)));
    crawl();
    for (String kind : List.of("long, own title", "very long")) {
      hide(kind, path -> path.matches("/docs/p0[0-4]"));
      SyncReport sync = sync(SyncMode.INCREMENTAL);
      assertThat(sync.changes().count()).as(kind).isZero();
      assertThat(sync.recommendation()).contains("--force");
      assertThat(new Catalog(library, clock).check(ALIAS).issues())
          .anyMatch(issue -> issue.contains("5 of " + PAGES + " pages could not be read"));
    }
    hide("plain", path -> false);
    var unused = sync(SyncMode.INCREMENTAL);
    assertThat(new Catalog(library, clock).check(ALIAS).issues()).isEmpty();
  }

  @Test
  void pagesThatDifferOnlyByTheirOwnCodesAreEdits() {
    IntStream.range(0, 5).forEach(page -> site.write(page, "E10" + page + " " + prose(page, 60)));
    crawl();
    IntStream.range(0, 5)
        .forEach(
            page ->
                site.write(
                    page,
                    "Error E10" + page + " is no longer raised by any version of the server."));
    assertThat(sync(SyncMode.INCREMENTAL).changes().modified()).hasSize(5);
  }

  @Test
  void aLoginForEveryUnknownPathIsNeverLearntAsTheSitesPageForWhatIsGone() {
    crawl();
    hide("plain", path -> path.equals("/docs/p03") || path.contains("no-such-page"));

    assertThat(sync(SyncMode.CHECK).changes().count()).isZero();
    assertThat(sync(SyncMode.INCREMENTAL).errors())
        .extracting(PageError::url)
        .containsExactly(site.url(3));
    assertThat(sync(SyncMode.INCREMENTAL).changes().count()).isZero();
  }

  @Test
  void aLoginFormNeedsNoSecondPageAsEvidence() {
    crawl();
    site.fail(
        3,
        Reply.html(
            "<title>Вход</title><main><h1>Вход</h1><p>Войдите.</p><form><input type=password></form></main>"));

    assertThat(sync(SyncMode.INCREMENTAL).changes().count()).isZero();
  }

  @Test
  void aTrueEditOfEveryPageIsTakenAndSoAreARenameAndAMerger() {
    crawl();
    IntStream.range(0, 20).forEach(page -> site.write(page, "Rewritten as of " + ids.nextLong()));
    assertThat(sync(SyncMode.INCREMENTAL).changes().modified()).hasSize(20);

    IntStream.range(5, 20).forEach(page -> site.write(page, "This page has been written anew."));
    assertThat(sync(SyncMode.INCREMENTAL).changes().modified())
        .as("alike but for their titles")
        .hasSize(15);

    site.http.serve("/docs/renamed", LocalSite.page("Renamed", "Something else altogether."));
    site.fail(1, Reply.redirect("/docs/renamed"));
    site.fail(2, Reply.redirect("/docs/p04"));
    site.fail(3, Reply.redirect("/docs/p04"));
    SyncReport sync = sync(SyncMode.INCREMENTAL);

    assertThat(sync.errors()).isEmpty();
    assertThat(sync.changes().removed()).containsExactly(site.url(1), site.url(2), site.url(3));
  }

  @Test
  void theSitesUsualPageForWhatIsGoneStillRemovesPages() {
    hide("plain", path -> path.contains("no-such-page"));
    crawl();
    hide("plain", path -> path.contains("no-such-page") || path.matches("/docs/p0[0-4]"));

    assertThat(sync(SyncMode.INCREMENTAL).changes().removed()).hasSize(5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "hex id", "very long", "redirect in"})
  void aFirstCrawlStoresNoNotice(String kind) {
    hide(kind, path -> path.startsWith("/docs/"));

    assertThatThrownBy(this::crawl)
        .hasMessageContaining("answers every address with one short page");
    assertThat(library.aliases()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"plain", "hex id"})
  void aNoticeOnSomePagesLeavesAFirstCrawlIncomplete(String kind) {
    hide(kind, path -> path.matches("/docs/p0[0-4]"));

    assertThat(crawl().errors()).hasSize(5);

    assertThat(publishedUrls()).hasSize(PAGES - 5);
    assertThat(library.get(ALIAS).shortfalls())
        .containsExactly(new Shortfall(Shortfall.Cause.FAILED_PAGES, 5));
  }

  @Test
  void aSyncSaysWhereASiteHasMovedAndRemovesNothingEvenWithConsent() {
    crawl();
    site.http.intercept(
        request ->
            Optional.of(request.path())
                .filter(path -> path.startsWith("/docs/"))
                .map(path -> Reply.redirect(path.replace("/docs/", "/guide/"))));
    JobSpec sync = spec(new Preapproval(true, null, null, null, true)).asSync(SyncMode.INCREMENTAL);

    assertThatThrownBy(() -> finish(start(sync)))
        .hasMessageContaining("have moved to " + site.http.url("/guide/") + ",");
    assertThat(publishedUrls()).hasSize(PAGES);
    assertThat(new Catalog(library, clock).info(ALIAS).movedTo())
        .isEqualTo(site.http.url("/guide/"));
  }

  @Test
  void aSyncSaysWhenLatestLeadsToANewVersion() {
    Stream.of("1.0", "2.0")
        .forEach(
            version ->
                site.http.serve(
                    "/docs/" + version + "/", LocalSite.page("Manual", "Version " + version)));
    site.http.route("/docs/latest/", request -> Reply.redirect("/docs/1.0/"));
    recipe = Recipe.of(Origin.of(Origin.Kind.SITE, site.http.url("/docs/latest/")));
    crawl();
    assertThat(sync(SyncMode.INCREMENTAL).recommendation()).isNull();
    site.http.route("/docs/latest/", request -> Reply.redirect("/docs/2.0/"));

    assertThat(sync(SyncMode.INCREMENTAL).recommendation())
        .contains("now leads to " + site.http.url("/docs/2.0/"));
    assertThat(new Catalog(library, clock).check(ALIAS).recommendation())
        .endsWith("/docs/latest/ --force");
  }
}
