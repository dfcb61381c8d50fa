package dev.blz.cli.commands.jobs;

import static dev.blz.cli.commands.jobs.Installation.succeeded;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.cli.Blz;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.JobStore;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class CrawlTest {
  @RegisterExtension static final Installation blz = new Installation();

  private final DocsSite site = new DocsSite(30);
  private final String alias = blz.newAlias();

  @AfterEach
  void closeSite() {
    site.close();
  }

  @Test
  void aHitOnACrawledSiteCitesExactlyItsLinesOfTheExport() {
    JsonNode job = blz.json("crawl", site.url(), "--alias", alias, "--yes");

    assertThat(job.get("status").asText()).isEqualTo("completed");
    assertThat(job.at("/progress/pagesIndexed").asInt()).isEqualTo(31);
    assertThat(job.get("uiUrl").asText()).contains(job.get("jobId").asText());
    JsonNode hit = blz.json("query", "-s", alias, DocsSite.word(17)).at("/results/0");
    assertThat(hit.get("url").asText()).startsWith(site.http.url(DocsSite.path(17)));
    JsonNode cited = blz.json("get", hit.get("citation").asText()).at("/requests/0");
    List<String> lines =
        blz.export(alias)
            .lines()
            .toList()
            .subList(cited.get("lineStart").asInt() - 1, cited.get("lineEnd").asInt());
    assertThat(cited.get("snippet").asText())
        .isEqualTo(String.join("\n", lines))
        .contains(DocsSite.word(17));
    assertThat(site.pageGets()).hasSize(30).doesNotHaveDuplicates();
    assertThat(site.http.requests())
        .allMatch(request -> request.headers().get("User-Agent").startsWith("blz/"));
  }

  @Test
  void anIndexGivesItsOwnOrderAndAFullTextNeedsNoScrapeOrApproval() {
    site.http.serve("/docs/llms.txt", index(9, 3, 20));
    blz.ok("add", alias, site.url(), "--yes", "--no-expand");
    assertThat(blz.urls(alias)).containsExactly(url(9), url(3), url(20));

    String text = "# Manual\n\n" + "## Part\n\nSome text about the whole.\n\n".repeat(20);
    site.http.serve("/docs/llms-full.txt", text);
    site.http.forgetRequests();
    blz.ok("add", "whole", site.url());
    assertThat(blz.export("whole")).isEqualTo(text);
    assertThat(site.pageGets()).isEmpty();
  }

  @Test
  void withoutATerminalAJobAwaitsApprovalAndTakesAChangedChoice() {
    Blz.Result waiting = blz.run("crawl", site.url(), "--alias", alias, "--json");

    assertThat(waiting.exitCode()).isEqualTo(4);
    assertThat(waiting.json().get("status").asText()).isEqualTo("awaiting_approval");
    assertThat(waiting.stderr()).contains("--approve " + waiting.json().get("jobId").asText());
    assertThat(site.pageGets()).hasSizeLessThan(10);

    blz.ok("crawl", "--approve", alias, "--exclude", "/docs/p01*");
    assertThat(blz.urls(alias)).hasSize(21).doesNotContain(url(12));
    assertThat(site.pageGets()).doesNotHaveDuplicates();
    assertThat(blz.ok("crawl", "--status", alias).stdout())
        .containsPattern("skipped: " + url(12) + ": .*exclude");
  }

  @Test
  void askingAgainWithYesReplacesTheJobThatWaits() {
    assertThat(blz.run("add", alias, site.url(), "--auto=31").exitCode()).isEqualTo(4);

    blz.ok("add", alias, site.url(), "--yes");

    assertThat(blz.store().of(alias))
        .extracting(JobReport::status)
        .containsExactly(JobStatus.CANCELLED, JobStatus.COMPLETED);
  }

  @Test
  void thePromptLetsAPlanBeCustomized() {
    Blz.Result result =
        succeeded(
            blz.blz()
                .onTerminal(100)
                .withStdin("what\nc\n\n\n/docs/p00*\n15\n\n")
                .run("add", alias, site.url()));

    assertThat(result.stderr())
        .contains("Crawl 31 pages? [Y/n/customize]", "Crawl 15 pages? [Y/n/customize]");
    assertThat(blz.urls(alias)).hasSize(15).doesNotContain(url(3));
  }

  @Test
  void aDeclinedPlanKeepsTheIndexAndASyncAddsItsContent() {
    site.http.serve("/docs/llms.txt", index(4, 2));

    succeeded(
        blz.blz().onTerminal(100).withStdin("n\n").run("add", alias, site.url(), "--no-expand"));
    assertThat(blz.ok("list", "--text").stdout())
        .containsPattern(alias + " +only the site's list of pages");

    blz.ok("sync", alias);
    assertThat(blz.urls(alias)).containsExactly(url(4), url(2));
  }

  @Test
  void aCrawlGivesAnIndexOnlySourceItsContentWithoutForce() {
    site.http.serve("/docs/llms.txt", index(4, 2));
    blz.ok("add", alias, site.url(), "--index-only");
    assertThat(blz.urls(alias)).isEmpty();

    blz.ok("crawl", site.url(), "--alias", alias, "--yes");

    assertThat(blz.urls(alias)).hasSize(31).startsWith(url(4), url(2));
  }

  @Test
  void aDryRunLeavesNothingBehind(@TempDir Path folder) {
    Blz fresh = Blz.in(folder);

    JsonNode plan =
        succeeded(fresh.run("crawl", site.url(), "--dry-run", "--json")).json().get("plan");

    assertThat(plan.get("estimatedPages").asInt()).isEqualTo(31);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aCrawlThatCannotStartOrFindsNothingSaysWhyAndLeavesNothing() {
    String gone;
    try (LocalSite closed = new LocalSite()) {
      gone = closed.url("/docs/");
    }
    site.http.route("/private/", request -> Reply.status(401));

    assertThat(blz.run("crawl", "ftp://example.test/x", "--alias", alias).exitCode()).isEqualTo(2);
    assertThat(blz.run("crawl", site.url(), "--alias", alias, "--selector", "[[").exitCode())
        .isEqualTo(2);
    assertThat(blz.run("crawl", gone, "--alias", alias, "--yes").exitCode()).isEqualTo(5);
    Blz.Result login = blz.run("crawl", site.http.url("/private/"), "--alias", alias, "--yes");
    assertThat(login.exitCode()).isEqualTo(5);
    assertThat(login.stderr()).contains("--header");
    Blz.Result nothing =
        blz.run(
            "crawl", site.url(), "--alias", alias, "--yes", "--include", "/elsewhere/*", "--json");
    assertThat(nothing.exitCode()).isEqualTo(1);
    assertThat(nothing.json().at("/error/message").asText()).contains("No documentation page");

    assertThat(blz.store().of(alias)).isEmpty();
    assertThat(blz.blz().home().library().resolve("sources").resolve(alias)).doesNotExist();
  }

  @Test
  void aTakenAliasNeedsForceWhichKeepsOldCitationsGood() {
    blz.ok("add", alias, site.url(), "--yes");
    String citation =
        blz.json("query", "-s", alias, DocsSite.word(5)).at("/results/0/citation").asText();
    site.write(DocsSite.path(5), "Rewritten.");

    Blz.Result taken = blz.run("add", alias, site.url(), "--yes");
    assertThat(taken.exitCode()).isEqualTo(2);
    assertThat(taken.stderr()).contains("--alias", "--force");

    blz.ok("add", alias, site.url(), "--yes", "--force");
    assertThat(blz.export(alias)).contains("Rewritten.").doesNotContain(DocsSite.word(5));
    assertThat(blz.ok("get", citation).stdout()).contains(DocsSite.word(5));

    blz.ok("rm", alias);
    assertThat(blz.run("info", alias).exitCode()).isEqualTo(3);
    assertThat(blz.store().of(alias)).isEmpty();
  }

  @Test
  void aMissingSpellingOfAUrlDoesNotHideTheOneThatExists() {
    site.http.serve(
        DocsSite.path(25),
        LocalSite.page("Links", "Two spellings.", "/docs/content", "/docs/content/"));
    site.http.serve("/docs/content/", LocalSite.page("Content", "Only with the slash."));

    assertThat(blz.json("add", alias, site.url(), "--yes").get("errors")).isEmpty();
    assertThat(blz.export(alias)).contains("Only with the slash.");
  }

  @Test
  void failedPagesAreListedAndFailTheCommandOnlyUnderStrict() {
    site.http.route(DocsSite.path(21), request -> Reply.status(403));

    assertThat(blz.ok("add", alias, site.url(), "--yes").stdout())
        .contains("30 pages", "failed: " + url(21) + ": 403 Forbidden");
    assertThat(blz.run("add", alias, site.url(), "--yes", "--force", "--strict").exitCode())
        .isEqualTo(1);
  }

  @Test
  void theFirstPagesAreSearchableWhileTheRestAreAwaitedAndTheirCitationsLast() {
    site.holdAfter(12);
    blz.ok("add", alias, site.url(), "--yes", "--background");
    blz.awaitJob(alias, job -> job.progress().pagesIndexed() == 13);

    JsonNode answer = blz.json("query", "-s", alias, "explained");
    assertThat(answer.at("/warnings/0").asText()).contains("13/31");
    String citation = answer.at("/results/0/citation").asText();
    String before = blz.ok("get", citation, "--raw").stdout();

    site.release();
    blz.ok("crawl", "--wait", alias);
    assertThat(blz.ok("get", citation, "--raw").stdout()).isEqualTo(before);
  }

  @Test
  void aHeaderReachesTheSiteAndItsSyncsButNoLogOutputOrHistory() throws Exception {
    String secret = "s3cr3t-t0ken";
    site.http.intercept(
        request ->
            secret.equals(request.headers().get("X-Token"))
                ? Optional.empty()
                : Optional.of(Reply.status(401)));

    Blz.Result added =
        blz.ok(
            "add",
            alias,
            site.url(),
            "--yes",
            "--header",
            "X-Token: " + secret,
            "--raw-html",
            "--json");
    assertThat(blz.json("sync", alias).at("/changes/unchanged").asInt()).isEqualTo(31);

    String history =
        blz.temporal("workflow", "show", "--detailed", "-w", added.json().get("jobId").asText());
    assertThat(history).contains(url(29)).doesNotContain(secret, DocsSite.word(29));
    assertThat(added + Files.readString(blz.blz().home().logs().resolve("worker.log")))
        .doesNotContain(secret);
    Path notes = blz.blz().home().library().resolve("sources/" + alias + "/notes");
    assertThat(
            java.nio.file.attribute.PosixFilePermissions.toString(
                Files.getPosixFilePermissions(notes.resolve("access.json"))))
        .isEqualTo("rw-------");
    assertThat(notes.resolve("html").toFile().list()).hasSize(31);
  }

  @Test
  void theInProcessEngineGivesTheSameTextAndARerunReusesStoredPages(@TempDir Path folder)
      throws Exception {
    String expected = blz.export(blz.crawl(site));
    Blz alone = Blz.in(folder).inProcess().with("BLZ_WORKER_RESIDENT", "false");
    site.holdAfter(15);
    Process first =
        Installation.spawn(alone, folder.resolve("log"), "add", "docs", site.url(), "--yes");
    JobStore jobs = new JobStore(alone.home().library());
    org.awaitility.Awaitility.await()
        .atMost(Installation.PATIENCE)
        .until(() -> jobs.list().stream().anyMatch(job -> job.progress().pagesIndexed() == 16));
    first.destroyForcibly().waitFor();
    site.release();
    site.http.forgetRequests();

    succeeded(alone.run("add", "docs", site.url(), "--yes"));

    assertThat(alone.run("export", "docs").stdout()).isEqualTo(expected);
    assertThat(site.pageGets()).hasSize(15);
    assertThat(alone.run("add", "other", site.url(), "--yes", "--background").exitCode())
        .isEqualTo(2);
  }

  private String url(int page) {
    return site.http.url(DocsSite.path(page));
  }

  private static String index(int... pages) {
    return IntStream.of(pages)
        .mapToObj(page -> "- [Page " + page + "](" + DocsSite.path(page) + ")\n")
        .collect(Collectors.joining("", "# Manual\n\n## Docs\n\n", ""));
  }
}
