package dev.blz.library.write;

import static dev.blz.library.store.Shelf.page;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.library.assembly.Layout;
import dev.blz.library.assembly.LineRange;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.OptionalFiles;
import dev.blz.library.disk.Sha256;
import dev.blz.library.error.BlzException;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;
import dev.blz.library.settings.Home;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.store.Library;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.Shelf;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibraryWriterTest {
  private static final Page INTRO =
      page("intro", "Intro", "# Intro\n\nWelcome.\n\n## Install\n\n```sh\n# note\n```\n");
  private static final Page JOBS = page("jobs", "Jobs", "Jobs retry.");

  @TempDir Path folder;
  private Shelf shelf;

  @BeforeEach
  void open() {
    shelf = new Shelf(folder);
  }

  @AfterEach
  void close() {
    shelf.close();
  }

  @Test
  void assemblesPagesBelowTheirTitlesWithoutTouchingCode() {
    shelf.publish("acme", INTRO, JOBS);

    assertThat(String.join("\n", shelf.lines("acme")))
        .isEqualTo(
            """
            # Acme

            > Documentation from https://acme.test/docs/

            ## Contents

            - Intro
            - Jobs

            ---

            ## Intro

            Source: https://acme.test/docs/intro

            Welcome.

            ### Install

            ```sh
            # note
            ```

            ---

            ## Jobs

            Source: https://acme.test/docs/jobs

            Jobs retry.\
            """);
  }

  @Test
  void aVerbatimFileKeepsItsOwnLinesAndItsChecksum() {
    shelf.publish("acme", null, Layout.VERBATIM, List.of(INTRO, JOBS, JOBS));

    String file = INTRO.markdown() + "\nJobs retry.\nJobs retry.\n";
    assertThat(String.join("\n", shelf.lines("acme")) + "\n").isEqualTo(file);
    assertThat(shelf.library.get("acme").content().info().checksum())
        .isEqualTo(
            Base64.getEncoder().encodeToString(Sha256.digest().digest(file.getBytes(UTF_8))));
  }

  @Test
  void indexesOnlyChangedPagesAndMakesNoRevisionForNoChange() {
    assertThat(shelf.publish("acme", INTRO, JOBS)).isEqualTo(new Published(1, true, 2));
    assertThat(shelf.publish("acme", INTRO, JOBS)).isEqualTo(new Published(1, false, 0));
    assertThat(shelf.publish("acme", page("jobs", "Jobs", "Jobs wait."), INTRO))
        .isEqualTo(new Published(2, true, 1));
    assertThat(shelf.verify("acme").isSound()).isTrue();
  }

  @Test
  void aGrowingRevisionKeepsItsLinesAcrossWritersAndAssembly() {
    shelf.grow("acme", JOBS);
    List<String> early = shelf.lines("acme");
    shelf.close();
    shelf = new Shelf(folder);

    shelf.grow("acme", JOBS, INTRO);
    assertThat(shelf.library.get("acme").pages()).isEqualTo(2);
    assertThat(shelf.verify("acme").isSound()).isTrue();

    assertThat(shelf.publish("acme", INTRO, JOBS)).isEqualTo(new Published(2, true, 0));
    assertThat(shelf.library.get("acme").content(1).lines(new LineRange(1, early.size())))
        .isEqualTo(early);
  }

  @Test
  void aLateGrowLeavesAPublishedSourceAlone() {
    shelf.publish("acme", INTRO);

    shelf.grow("acme", JOBS);

    assertThat(shelf.library.pages("acme")).extracting(PageRef::title).containsExactly("Intro");
  }

  @Test
  void aPublishThatLacksAPageLeavesThePreviousRevision() {
    shelf.publish("acme", INTRO);

    assertThatThrownBy(
            () ->
                shelf.writer.publish(
                    new Publication(
                        Shelf.facts("acme"), null, Layout.ASSEMBLED, List.of(JOBS.id()), Map.of())))
        .hasMessageContaining("is missing or altered");

    assertThat(shelf.library.get("acme").revision()).isEqualTo(1);
    assertThat(shelf.verify("acme").isSound()).isTrue();
  }

  @Test
  void collectsWhatIsNeitherAmongTheLastTenNorUnderThirtyDaysOld() {
    List<Page> versions =
        IntStream.rangeClosed(1, 12).mapToObj(n -> page("jobs", "Jobs", "Version " + n)).toList();
    versions.forEach(version -> shelf.publish("acme", INTRO, version));

    shelf.writer.collect("acme", Instant.now().plus(Duration.ofDays(29)));
    assertThat(shelf.library.get("acme").revisions()).hasSize(12);

    shelf.writer.collect("acme", Instant.now().plus(Duration.ofDays(31)));
    assertThatThrownBy(() -> shelf.library.get("acme").content(2)).hasMessageContaining("expired");
    assertThat(shelf.library.get("acme").content(3).page(1)).isEqualTo(versions.get(2));
    assertThat(shelf.writer.has("acme", versions.get(1).id())).isFalse();
    assertThat(shelf.writer.has("acme", INTRO.id())).isTrue();
  }

  @Test
  void aSourceAddedAgainNeverReusesARevisionNumber() {
    shelf.publish("acme", INTRO);
    shelf.writer.remove("acme");
    assertThat(shelf.library.aliases()).isEmpty();

    assertThat(shelf.publish("acme", JOBS).revision()).isEqualTo(2);
    assertThatThrownBy(() -> shelf.library.get("acme").content(1)).hasMessageContaining("expired");
  }

  @Test
  void storingAndPublishingAgainRepairsDamage() throws IOException {
    shelf.publish("acme", INTRO, JOBS);
    Path source = shelf.library.get("acme").path();
    Files.writeString(source.resolve("pages").resolve(JOBS.id().hex()), "00000000\n{}\nnoise");
    assertThat(shelf.verify("acme").problems()).singleElement().asString().contains(JOBS.url());
    Files.writeString(source.resolve("source.json"), "{");

    assertThat(shelf.publish("acme", INTRO, JOBS).revision()).isEqualTo(2);
    assertThat(shelf.verify("acme").isSound()).isTrue();
  }

  @Test
  void aPublishRebuildsAMissingIndex() {
    shelf.publish("acme", INTRO);
    AtomicFiles.deleteTree(shelf.library.get("acme").path().resolve("index"));
    assertThat(shelf.verify("acme").indexSound()).isFalse();

    shelf.publish("acme", INTRO, JOBS);

    assertThat(shelf.verify("acme").isSound()).isTrue();
  }

  @Test
  void linksEntriesByTheCrawlThenByUrlThenByTitle() {
    List<IndexEntry> entries =
        List.of(
            entry("Old name", "moved"),
            entry("Start", "intro.md"),
            entry("JOBS", "elsewhere"),
            entry("Gone", "gone"));
    List<PageId> pages = shelf.store("acme", List.of(INTRO, JOBS, page("new", "New", "Text")));

    shelf.writer.publish(
        new Publication(
            Shelf.facts("acme"),
            new SiteIndex(Shelf.SITE + "llms.txt", null, null, entries),
            Layout.ASSEMBLED,
            pages,
            Map.of(Shelf.SITE + "moved", Shelf.SITE + "new")));

    assertThat(
            IntStream.range(0, 4)
                .map(entry -> shelf.library.get("acme").links().pageOf(entry).orElse(-1)))
        .containsExactly(2, 0, 1, -1);
  }

  @Test
  void admitsOneWriter() {
    assertThat(LibraryWriter.tryLock(Library.open(shelf.home), Duration.ZERO)).isEmpty();
  }

  @Test
  void refusesANewerOrForeignFolderUntouched(@TempDir Path other) throws IOException {
    Path library = Files.createDirectories(Home.under(other).library());
    Files.writeString(library.resolve("thesis.txt"), "mine");
    assertThatThrownBy(() -> Library.open(Home.under(other)))
        .hasMessageContaining("not a blz library");
    assertThat(OptionalFiles.list(library)).hasSize(1);

    Files.writeString(library.resolve("blz-library.json"), "{\"format\":99}");
    assertThatThrownBy(() -> Library.open(Home.under(other))).hasMessageContaining("format 99");
  }

  @Test
  void namesTheNearestAlias() {
    shelf.publish("acme", INTRO);

    assertThatThrownBy(() -> shelf.library.get("amce"))
        .isInstanceOfSatisfying(
            BlzException.class, e -> assertThat(e.problem().hint()).contains("'acme'"));
  }

  private static IndexEntry entry(String title, String path) {
    return new IndexEntry(title, Shelf.SITE + path, null, List.of());
  }
}
