package dev.blz.cli.commands.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.blz.activities.crawl.notes.SourceNotes;
import dev.blz.cli.Blz;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.store.Library;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** Syncs and sources that no one starts by hand: schedules, pushes and manifests. */
class ScheduleTest {
  @RegisterExtension static final Installation blz = new Installation();

  private final DocsSite site = new DocsSite(3);

  @AfterEach
  void closeSite() {
    site.close();
  }

  @Test
  void aScheduleFiresOnTheServerAndGoesWithItsSource() throws Exception {
    String alias = blz.crawl(site, "--schedule", "2s");
    assertThat(blz.json("schedule", "list").at("/0/schedule").asText()).isEqualTo("2s");
    await()
        .atMost(Installation.PATIENCE)
        .until(() -> blz.temporal("schedule", "list").contains("blz-sync-" + alias));

    site.write(DocsSite.path(1), "Fresh from the schedule.");
    await()
        .atMost(Installation.PATIENCE)
        .until(() -> blz.export(alias).contains("Fresh from the schedule."));

    blz.ok("rm", alias, "--yes");
    assertThat(blz.json("schedule", "list")).isEmpty();
    await()
        .atMost(Installation.PATIENCE)
        .until(() -> !blz.temporal("schedule", "list").contains("blz-sync-" + alias));
  }

  @Test
  void aRenamedSourceKeepsItsScheduleAndSyncs() {
    blz.ok("rename", blz.crawl(site, "--schedule", "@yearly"), "renamed");
    site.write(DocsSite.path(1), "Edited.");

    assertThat(blz.json("schedule", "list").at("/0/nextRun").isTextual()).isTrue();
    assertThat(blz.json("sync", "renamed").at("/changes/modified")).hasSize(1);
    blz.ok("rm", "renamed", "--yes");
  }

  @Test
  void aScheduleIsCheckedChangedAndRemoved() {
    String alias = blz.crawl(site);

    for (String bad : List.of("61 * * * *", "often", "5 parsecs")) {
      Blz.Result refused = blz.run("schedule", "set", alias, bad);
      assertThat(refused.exitCode()).as(refused.toString()).isEqualTo(2);
    }
    assertThat(blz.run("add", "never", site.url(), "--yes", "--schedule", "often").exitCode())
        .isEqualTo(2);

    Blz inTokyo = blz.blz().with("TZ", "Asia/Tokyo").with("HTTP_PROXY", "http://proxy.test");
    assertThat(
            inTokyo
                .run("schedule", "set", alias, "0 3 * * *", "--json")
                .json()
                .get("nextRun")
                .asText())
        .contains("T18:00");
    try (Library library = Library.open(blz.blz().home())) {
      assertThat(new SourceNotes(library, alias).scheduleEnvironment().orElseThrow())
          .containsKey("HTTP_PROXY");
    }
    blz.ok("schedule", "set", alias, "@daily");
    assertThat(blz.json("schedule", "set", alias, "30 3 1 1 *").get("nextRun").asText())
        .containsPattern("-(01-01|12-31)T");
    assertThat(blz.json("info", alias).get("schedule").asText()).isEqualTo("30 3 1 1 *");
    blz.ok("schedule", "rm", alias);
    assertThat(blz.run("schedule", "rm", alias).exitCode()).isEqualTo(3);
  }

  @Test
  void firingsMissedWhileNothingRanGiveOneCatchUpRun() throws Exception {
    String alias = blz.crawl(site);
    site.holdAfter(0);
    blz.ok("schedule", "set", alias, "2s");
    blz.ok("worker", "stop");
    int before = blz.store().of(alias).size();
    // Three firings must pass while nothing runs, and the real server's clock cannot be skipped.
    Thread.sleep(7_000);

    blz.ok("worker", "start");
    site.awaitHeld();

    assertThat(blz.store().of(alias))
        .hasSizeLessThanOrEqualTo(before + 1)
        .filteredOn(job -> job.status().isOpen())
        .hasSize(1);
    blz.ok("schedule", "rm", alias);
    site.release();
    blz.ok("crawl", "--wait", alias);
    assertThat(blz.store().of(alias)).hasSize(2);
  }

  @Test
  void aBurstOfPushesGivesOneSyncAfterTheOneThatRuns() throws Exception {
    String alias = blz.crawl(site);
    assertThat(blz.request("POST", "/sync/nothing").statusCode()).isEqualTo(404);
    site.holdAfter(0);
    assertThat(blz.request("POST", "/sync/" + alias).statusCode()).isEqualTo(202);
    site.awaitHeld();

    for (int push = 0; push < 5; push++) {
      blz.request("POST", "/sync/" + alias);
    }
    blz.ok("sync", alias, "--auto", "--background");
    site.write("/docs/n1", "Pushed.");
    site.release();
    blz.ok("crawl", "--wait", alias);

    assertThat(blz.store().of(alias)).filteredOn(job -> job.kind() == JobKind.SYNC).hasSize(2);
    assertThat(blz.export(alias)).contains("Pushed.");
  }

  @Test
  void aManifestIsAppliedIdempotentlyAndRemovesOnlyWithPrune(@TempDir Path folder)
      throws IOException {
    String stray = blz.crawl(site);
    Files.writeString(
        Files.createDirectories(folder.resolve("notes")).resolve("a.md"), "# A\n\nLocal text.\n");
    Path manifest = folder.resolve("sources.toml");
    String sources =
        "[[source]]\nalias = \"notes\"\npath = \"notes\"\n\n[[source]]\nalias = \"site\"\nurl = \""
            + site.url()
            + "\"\n";
    Files.writeString(manifest, sources);

    assertThat(actions(manifest, "--dry-run")).containsExactly("add", "add");
    assertThat(blz.ok("apply", manifest.toString(), "--dry-run").stdout())
        .contains(site.url() + " --limit 10000 --depth 5");
    assertThat(blz.urls("site")).isEmpty();
    assertThat(actions(manifest)).containsExactly("add", "add");
    assertThat(actions(manifest)).containsExactly("unchanged", "unchanged");
    assertThat(blz.urls(stray)).isNotEmpty();

    Files.writeString(manifest, sources + "schedule = \"6h\"\n");
    assertThat(actions(manifest)).containsExactly("unchanged", "reschedule");
    Files.writeString(manifest, sources + "limit = 2\n");
    assertThat(actions(manifest, "--prune")).startsWith("unchanged", "replace", "remove");
    assertThat(blz.urls("site")).hasSize(2);
    assertThat(blz.json("list").findValuesAsText("alias")).containsOnly("notes", "site");
    assertThat(actions(manifest)).containsExactly("unchanged", "unchanged");
    assertThat(blz.json("sync", "--all")).hasSize(2);
  }

  private static List<String> actions(Path manifest, String... flags) {
    return blz.json(Installation.with(new String[] {"apply", manifest.toString()}, flags))
        .findValuesAsText("action");
  }
}
