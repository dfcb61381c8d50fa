package dev.blz.cli.commands.jobs;

import static dev.blz.cli.commands.jobs.Installation.succeeded;
import static dev.blz.cli.commands.jobs.Installation.texts;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.cli.Blz;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.testkit.LocalSite;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class SteeringTest {
  @RegisterExtension static final Installation blz = new Installation();

  private final DocsSite site = new DocsSite(120);
  private final String alias = blz.newAlias();

  @AfterEach
  void closeSite() {
    site.close();
  }

  @Test
  void aPausedJobMakesNoRequestAndResumesWhereItWas() {
    startSlowly(alias);

    JsonNode paused = blz.json("crawl", "--pause", alias);
    int fetched = site.pageGets().size();
    assertThat(paused.get("status").asText()).isEqualTo("paused");
    assertThat(paused.at("/progress/pagesIndexed").asInt()).isEqualTo(fetched + 1).isLessThan(121);
    assertThat(blz.run("crawl", "--wait", alias).exitCode()).isEqualTo(4);

    blz.ok("worker", "stop");
    assertThat(blz.json("crawl", "--status", alias).get("status").asText()).isEqualTo("paused");
    assertThat(blz.ok("list", "--text").stdout()).contains("paused " + (fetched + 1) + "/121");
    assertThat(site.pageGets()).hasSize(fetched);

    site.delayMillis = 0;
    JsonNode resumed = blz.json("crawl", "--resume", alias);
    assertThat(resumed.at("/resumedFrom/pagesCrawled").asInt()).isEqualTo(fetched + 1);
    assertThat(resumed.at("/resumedFrom/pagesRemaining").asInt()).isEqualTo(120 - fetched);
    assertThat(resumed.get("status").asText()).isEqualTo("completed");
    assertThat(site.pageGets()).hasSize(120).doesNotHaveDuplicates();
  }

  @Test
  void ctrlCPausesAndSaysHowToGoOn(@TempDir Path folder) throws Exception {
    site.delayMillis = 500;
    Path log = folder.resolve("log");
    Process command =
        Installation.spawnInterruptible(blz.blz(), log, "add", alias, site.url(), "--yes");
    org.awaitility.Awaitility.await()
        .atMost(Installation.PATIENCE)
        .until(() -> site.pageGets().size() > 10);

    new ProcessBuilder("sh", "-c", "kill -INT " + command.pid()).start().waitFor();

    assertThat(command.waitFor()).isEqualTo(130);
    assertThat(log)
        .content()
        .contains("--resume " + blz.awaitStatus(alias, JobStatus.PAUSED).jobId());
  }

  @Test
  void ctrlCOnASyncLeavesNothingInTheWayOfTheNext(@TempDir Path folder) throws Exception {
    blz.ok("add", alias, site.url(), "--yes", "--limit", "3");
    site.holdAfter(0);
    Process command =
        Installation.spawnInterruptible(blz.blz(), folder.resolve("log"), "sync", alias);
    site.awaitHeld();
    String first = blz.store().get(alias).jobId();

    new ProcessBuilder("sh", "-c", "kill -INT " + command.pid()).start().waitFor();
    assertThat(command.waitFor()).isEqualTo(130);
    site.release();

    blz.ok("sync", alias);
    assertThat(blz.store().get(first).status()).isEqualTo(JobStatus.CANCELLED);
  }

  @Test
  void aCancelledJobKeepsItsPagesAndCanBeFinishedWithoutFetchingThemAgain() throws Exception {
    startSlowly(alias);

    JsonNode cancelled = blz.json("crawl", "--cancel", alias);
    assertThat(cancelled.get("status").asText()).isEqualTo("cancelled");
    assertThat(blz.temporal("workflow", "list", "-q", "BlzAlias='" + alias + "'"))
        .contains("blz_" + alias);
    assertThat(blz.temporal("workflow", "describe", "-w", cancelled.get("jobId").asText()))
        .contains("CANCELED");
    assertThat(blz.urls(alias))
        .hasSize(cancelled.get("pagesKept").asInt())
        .hasSize(site.pageGets().size() + 1);
    assertThat(blz.export(alias)).contains("## Contents");
    assertThat(blz.run("crawl", "--cancel", alias, "--discard").exitCode()).isEqualTo(2);

    blz.ok("crawl", "--resume", alias, "--background");
    blz.ok("crawl", "--priority", DocsSite.path(119));
    org.awaitility.Awaitility.await()
        .atMost(Installation.PATIENCE)
        .until(() -> blz.export(alias).contains(DocsSite.word(119)));
    assertThat(blz.store().get(alias).status()).isEqualTo(JobStatus.CRAWLING);
    site.delayMillis = 0;
    blz.ok("crawl", "--wait", alias);
    assertThat(site.pageGets()).hasSize(120).doesNotHaveDuplicates();
    assertThat(blz.export(alias)).isEqualTo(blz.export(blz.crawl(site)));
  }

  @Test
  void aDiscardedJobLeavesNoSourceAndCannotBeResumed() {
    startSlowly(alias);

    assertThat(blz.json("crawl", "--cancel", alias, "--discard").get("pagesKept").asInt()).isZero();
    assertThat(blz.blz().home().library().resolve("sources/" + alias)).doesNotExist();
    assertThat(blz.run("crawl", "--resume", alias).exitCode()).isEqualTo(2);
  }

  @Test
  void priorityPathsComeFirstAtTheStartAndNextInMidCrawl() {
    site.http.serve(
        "/docs/unlinked", LocalSite.page("Unlinked", "Nothing links to the xylophone."));
    site.delayMillis = 400;
    blz.ok(
        "add",
        alias,
        site.url(),
        "--yes",
        "--background",
        "--concurrency",
        "2",
        "--priority",
        DocsSite.path(110));
    blz.awaitJob(alias, job -> job.progress().pagesIndexed() > 8);
    assertThat(site.pageGets().indexOf(DocsSite.path(110))).isBetween(0, 5);

    JsonNode asked =
        blz.json(
            "crawl",
            "--priority",
            DocsSite.path(110) + "," + DocsSite.path(99) + ",/docs/unlinked");
    int fetchedBefore = site.pageGets().size();
    assertThat(texts(asked.get("alreadyCrawled"))).containsExactly(DocsSite.path(110));
    assertThat(texts(asked.get("added"))).containsExactly(DocsSite.path(99), "/docs/unlinked");

    org.awaitility.Awaitility.await()
        .atMost(Installation.PATIENCE)
        .until(
            () ->
                blz.urls(alias)
                    .containsAll(
                        List.of(
                            site.http.url("/docs/unlinked"), site.http.url(DocsSite.path(99)))));
    assertThat(site.pageGets().indexOf(DocsSite.path(99))).isLessThanOrEqualTo(fetchedBefore + 8);
    assertThat(blz.json("query", "-s", alias, "xylophone").get("totalResults").asInt())
        .isEqualTo(1);
    assertThat(blz.store().get(alias).status()).isEqualTo(JobStatus.CRAWLING);
  }

  @Test
  void withNoCrawlRunningPriorityScrapesJustThosePagesWhichSyncsThenKeep() {
    blz.ok("add", alias, site.url(), "--yes", "--limit", "10");
    site.http.serve("/other/page", LocalSite.page("Other", "Outside the docs."));
    site.http.forgetRequests();

    blz.ok("crawl", "--priority", "/other/page," + DocsSite.path(77), "--job", alias);

    assertThat(site.http.requestedPaths())
        .containsExactlyInAnyOrder("/other/page", DocsSite.path(77));
    assertThat(blz.urls(alias)).hasSize(12).contains(site.http.url("/other/page"));
    site.http.serve("/other/page", LocalSite.page("Other", "Edited."));
    JsonNode changes = blz.json("sync", alias).get("changes");
    assertThat(texts(changes.get("modified"))).containsExactly(site.http.url("/other/page"));
    assertThat(changes.get("removed")).isEmpty();
  }

  @Test
  void aPriorityPageNeverRemovesAnotherAndOneThatCannotBeHadIsAnError() {
    try (DocsSite small = new DocsSite(3)) {
      String name = blz.crawl(small, "--limit", "5");
      List.of("/docs/x", "/docs/y", "/docs/z")
          .forEach(path -> small.http.serve(path, LocalSite.page(path, "Unlinked " + path)));

      JsonNode job =
          blz.json(
              "crawl",
              "--priority",
              "/docs/x,/docs/y,/docs/z,https://elsewhere.test/a",
              "--job",
              name);

      assertThat(blz.urls(name)).hasSize(7);
      assertThat(job.get("errors").findValuesAsText("url"))
          .containsExactly("https://elsewhere.test/a");
    }
  }

  @Test
  void aJobTerminatedInTemporalFreesItsSlotAndCanBeResumed() throws Exception {
    String id = startSlowly(alias);
    assertThat(blz.temporal("workflow", "describe", "-w", id)).contains("BlzAlias", "BlzState");
    assertThat(blz.temporal("workflow", "metadata", "-w", id))
        .contains("pages crawled", "strategy `discover`");

    assertThat(blz.temporal("workflow", "query", "-w", id, "--name", "status"))
        .contains("\"status\":\"crawling\"", "pagesCrawled");
    assertThat(blz.json("crawl", "--status", id).get("reportedBy").asText()).isEqualTo("workflow");
    blz.temporal("workflow", "terminate", "-w", id);
    try (DocsSite small = new DocsSite(3)) {
      blz.crawl(small);
    }
    assertThat(blz.awaitStatus(id, JobStatus.FAILED).reason()).contains("terminated");

    site.delayMillis = 0;
    blz.ok("crawl", "--resume", id);
    assertThat(blz.urls(alias)).hasSize(121);
  }

  @Test
  void noSignalIsLostAcrossContinueAsNew() throws Exception {
    site.delayMillis = 150;
    succeeded(
        blz.blz()
            .with("BLZ_JOBS_HISTORY_LIMIT", "100")
            .run("add", alias, site.url(), "--yes", "--background", "--concurrency", "2"));
    String id = blz.store().get(alias).jobId();
    List<String> extras = new ArrayList<>();

    // Straight to Temporal, since the command would also note the paths in the library.
    while (extras.size() < 20) {
      String path = "/docs/extra" + extras.size();
      site.http.serve(path, LocalSite.page("Extra", "Extra " + path));
      blz.temporal(
          "workflow", "signal", "-w", id, "--name", "priority", "--input", "[\"" + path + "\"]");
      extras.add(site.http.url(path));
      if (extras.size() % 5 == 0) {
        assertThat(blz.json("crawl", "--pause", id).get("status").asText()).isEqualTo("paused");
        blz.ok("crawl", "--resume", id, "--background");
      }
    }
    site.delayMillis = 0;
    blz.ok("crawl", "--wait", id);

    assertThat(blz.urls(alias)).hasSize(141).containsAll(extras);
    assertThat(
            blz.temporal("workflow", "list", "-q", "BlzAlias='" + alias + "'")
                .lines()
                .filter(line -> line.contains("ContinuedAsNew")))
        .hasSizeGreaterThan(4);
  }

  @Test
  void doctorFindsAQueueWhoseTaskKeepsFailingAndItsJobThenGoesOn() throws Exception {
    blz.ok("add", alias, site.url(), "--yes", "--limit", "2");
    String queue =
        blz.temporal("workflow", "list", "-q", "WorkflowType='QueueWorkflow'")
            .replaceAll("(?s).*?(blz-queue-\\w+).*", "$1");
    blz.temporal(
        "workflow",
        "start",
        "-w",
        queue,
        "--type",
        "QueueWorkflow",
        "--task-queue",
        queue.replace("queue", "library"),
        "--input",
        "\"no list\"",
        "--id-conflict-policy",
        "TerminateExisting");
    blz.ok("sync", alias, "--background");

    org.awaitility.Awaitility.await()
        .atMost(Installation.PATIENCE)
        .until(() -> blz.run("doctor").stdout().contains("keeps failing"));
    assertThat(blz.ok("doctor", "--fix").stdout()).contains(queue, "Repaired");

    blz.ok("crawl", "--wait", alias);
  }

  @Test
  void cleanupDeletesFinishedJobsAndNoOthers() {
    try (DocsSite small = new DocsSite(2)) {
      String done = blz.crawl(small);
      String open = startSlowly(alias);

      assertThat(blz.json("crawl", "--jobs").findValuesAsText("status"))
          .endsWith("completed", "crawling");

      blz.ok("crawl", "--cleanup");

      assertThat(blz.store().list()).extracting(JobReport::jobId).containsExactly(open);
      assertThat(blz.urls(done)).hasSize(3);
      assertThat(blz.run("crawl", "--status", done).exitCode()).isEqualTo(3);
    }
  }

  private String startSlowly(String name, String... flags) {
    site.delayMillis = 700;
    String id =
        blz.json(
                Installation.with(
                    new String[] {
                      "add", name, site.url(), "--yes", "--background", "--concurrency", "4"
                    },
                    flags))
            .get("jobId")
            .asText();
    blz.awaitJob(id, job -> job.progress().pagesCrawled() > 10);
    return id;
  }

  @Test
  void aCommandBehindAPausedJobSaysSoAndLeaves() {
    site.holdAfter(12);
    blz.ok("add", alias, site.url(), "--yes", "--background");
    site.awaitHeld();
    String crawl = blz.store().get(alias).jobId();
    site.delayMillis = 100;
    site.release();
    blz.ok("crawl", "--pause", crawl);

    Blz.Result sync = blz.run("sync", alias);

    assertThat(sync.exitCode()).isEqualTo(4);
    assertThat(sync.stdout())
        .contains("behind the paused job " + crawl, "blz crawl --cancel " + crawl);
  }
}
