package dev.blz.library.write;

import static dev.blz.library.store.TestLibrary.page;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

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
import dev.blz.library.store.TestLibrary;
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
  private TestLibrary fixture;

  @BeforeEach
  void open() {
    fixture = new TestLibrary(folder);
  }

  @AfterEach
  void close() {
    fixture.close();
  }

  @Test
  void closingWaitsForAWriteAndRefusesLaterOnes() throws InterruptedException {
    fixture.publish("acme", INTRO);
    Thread closer = new Thread(fixture.writer::close);

    fixture.writer.update(
        "acme",
        facts -> {
          closer.start();
          await().until(() -> closer.getState() != Thread.State.RUNNABLE);
          assertThat(closer.isAlive()).isTrue();
          return facts;
        });
    closer.join();

    assertThatThrownBy(() -> fixture.writer.store("acme", JOBS)).hasMessageContaining("closed");
  }

  @Test
  void assemblesPagesBelowTheirTitlesWithoutTouchingCode() {
    fixture.publish("acme", INTRO, JOBS);

    assertThat(String.join("\n", fixture.lines("acme")))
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
    fixture.publish("acme", null, Layout.VERBATIM, List.of(INTRO, JOBS, JOBS));

    String file = INTRO.markdown() + "\nJobs retry.\nJobs retry.\n";
    assertThat(String.join("\n", fixture.lines("acme")) + "\n").isEqualTo(file);
    assertThat(fixture.library.get("acme").content().info().checksum())
        .isEqualTo(
            Base64.getEncoder().encodeToString(Sha256.digest().digest(file.getBytes(UTF_8))));
  }

  @Test
  void indexesOnlyChangedPagesAndMakesNoRevisionForNoChange() {
    assertThat(fixture.publish("acme", INTRO, JOBS)).isEqualTo(new PublishResult(1, true, 2));
    assertThat(fixture.publish("acme", INTRO, JOBS)).isEqualTo(new PublishResult(1, false, 0));
    assertThat(fixture.publish("acme", page("jobs", "Jobs", "Jobs wait."), INTRO))
        .isEqualTo(new PublishResult(2, true, 1));
    assertThat(fixture.verify("acme").isSound()).isTrue();
  }

  @Test
  void aGrowingRevisionKeepsItsLinesAcrossWritersAndAssembly() {
    fixture.grow("acme", JOBS);
    List<String> early = fixture.lines("acme");
    fixture.close();
    fixture = new TestLibrary(folder);

    fixture.grow("acme", JOBS, INTRO);
    assertThat(fixture.library.get("acme").pages()).isEqualTo(2);
    assertThat(fixture.verify("acme").isSound()).isTrue();

    assertThat(fixture.publish("acme", INTRO, JOBS)).isEqualTo(new PublishResult(2, true, 0));
    assertThat(fixture.library.get("acme").content(1).lines(new LineRange(1, early.size())))
        .isEqualTo(early);
  }

  @Test
  void aLateGrowLeavesAPublishedSourceAlone() {
    fixture.publish("acme", INTRO);

    fixture.grow("acme", JOBS);

    assertThat(fixture.library.pages("acme")).extracting(PageRef::title).containsExactly("Intro");
  }

  @Test
  void aPublishThatLacksAPageLeavesThePreviousRevision() {
    fixture.publish("acme", INTRO);

    assertThatThrownBy(
            () ->
                fixture.writer.publish(
                    new Publication(
                        TestLibrary.facts("acme"),
                        null,
                        Layout.ASSEMBLED,
                        List.of(JOBS.id()),
                        Map.of())))
        .hasMessageContaining("is missing or altered");

    assertThat(fixture.library.get("acme").revision()).isEqualTo(1);
    assertThat(fixture.verify("acme").isSound()).isTrue();
  }

  @Test
  void collectsWhatIsNeitherAmongTheLastTenNorUnderThirtyDaysOld() {
    List<Page> versions =
        IntStream.rangeClosed(1, 12).mapToObj(n -> page("jobs", "Jobs", "Version " + n)).toList();
    versions.forEach(version -> fixture.publish("acme", INTRO, version));

    fixture.writer.collectGarbage("acme", Instant.now().plus(Duration.ofDays(29)));
    assertThat(fixture.library.get("acme").revisions()).hasSize(12);

    fixture.writer.collectGarbage("acme", Instant.now().plus(Duration.ofDays(31)));
    assertThatThrownBy(() -> fixture.library.get("acme").content(2))
        .hasMessageContaining("expired");
    assertThat(fixture.library.get("acme").content(3).page(1)).isEqualTo(versions.get(2));
    assertThat(fixture.writer.hasPage("acme", versions.get(1).id())).isFalse();
    assertThat(fixture.writer.hasPage("acme", INTRO.id())).isTrue();
  }

  @Test
  void aSourceAddedAgainNeverReusesARevisionNumber() {
    fixture.publish("acme", INTRO);
    fixture.writer.remove("acme");
    assertThat(fixture.library.aliases()).isEmpty();

    assertThat(fixture.publish("acme", JOBS).revision()).isEqualTo(2);
    assertThatThrownBy(() -> fixture.library.get("acme").content(1))
        .hasMessageContaining("expired");
  }

  @Test
  void storingAndPublishingAgainRepairsDamage() throws IOException {
    fixture.publish("acme", INTRO, JOBS);
    Path source = fixture.library.get("acme").path();
    Files.writeString(source.resolve("pages").resolve(JOBS.id().hex()), "00000000\n{}\nnoise");
    assertThat(fixture.verify("acme").problems()).singleElement().asString().contains(JOBS.url());
    Files.writeString(source.resolve("source.json"), "{");

    assertThat(fixture.publish("acme", INTRO, JOBS).revision()).isEqualTo(2);
    assertThat(fixture.verify("acme").isSound()).isTrue();
  }

  @Test
  void aPublishRebuildsAMissingIndex() {
    fixture.publish("acme", INTRO);
    AtomicFiles.deleteTree(fixture.library.get("acme").path().resolve("index"));
    assertThat(fixture.verify("acme").indexSound()).isFalse();

    fixture.publish("acme", INTRO, JOBS);

    assertThat(fixture.verify("acme").isSound()).isTrue();
  }

  @Test
  void linksEntriesByTheCrawlThenByUrlThenByTitle() {
    List<IndexEntry> entries =
        List.of(
            entry("Old name", "moved"),
            entry("Start", "intro.md"),
            entry("JOBS", "elsewhere"),
            entry("Gone", "gone"));
    List<PageId> pages = fixture.store("acme", List.of(INTRO, JOBS, page("new", "New", "Text")));

    fixture.writer.publish(
        new Publication(
            TestLibrary.facts("acme"),
            new SiteIndex(TestLibrary.SITE + "llms.txt", null, null, entries),
            Layout.ASSEMBLED,
            pages,
            Map.of(TestLibrary.SITE + "moved", TestLibrary.SITE + "new")));

    assertThat(
            IntStream.range(0, 4)
                .map(entry -> fixture.library.get("acme").links().pageOf(entry).orElse(-1)))
        .containsExactly(2, 0, 1, -1);
  }

  @Test
  void admitsOneWriter() {
    assertThat(LibraryWriter.tryLock(Library.open(fixture.home), Duration.ZERO)).isEmpty();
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
    fixture.publish("acme", INTRO);

    assertThatThrownBy(() -> fixture.library.get("amce"))
        .isInstanceOfSatisfying(
            BlzException.class, e -> assertThat(e.problem().hint()).contains("'acme'"));
  }

  private static IndexEntry entry(String title, String path) {
    return new IndexEntry(title, TestLibrary.SITE + path, null, List.of());
  }

  @Test
  void aLibraryThatWasMovedTakesANewIdOnlyWhenAskedAndOnlyOnce(@TempDir Path places)
      throws IOException {
    String original;
    try (TestLibrary first = new TestLibrary(places.resolve("first"))) {
      original = first.writer.id();
      first.writer.renewIdIfMoved();
      assertThat(first.writer.id()).isEqualTo(original);
    }
    Files.move(places.resolve("first"), places.resolve("second"));

    try (TestLibrary second = new TestLibrary(places.resolve("second"))) {
      assertThat(second.writer.id()).isEqualTo(original);
      second.writer.renewIdIfMoved();
      String renewed = second.writer.id();
      second.writer.renewIdIfMoved();
      assertThat(renewed).isNotEqualTo(original).isEqualTo(second.writer.id());
    }
  }
}
