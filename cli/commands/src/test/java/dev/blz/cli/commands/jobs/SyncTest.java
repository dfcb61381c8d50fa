package dev.blz.cli.commands.jobs;

import static dev.blz.cli.commands.jobs.Installation.succeeded;
import static dev.blz.cli.commands.jobs.Installation.texts;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.cli.Blz;
import dev.blz.cli.commands.jobs.DocsSite.Sitemap;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobStatus;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SyncTest {
  @RegisterExtension static final Installation blz = new Installation();

  private DocsSite site;
  private String alias;

  @AfterEach
  void closeSite() {
    site.close();
  }

  @Test
  void vectorsAreMadeUnaskedInAJobWhoseFailureFailsNoAdd() {
    site = new DocsSite(2);
    alias = blz.newAlias();
    try (LocalSite service = new LocalSite()) {
      Blz.Result added =
          blz.blz()
              .with("BLZ_SEMANTIC_MODE", "on")
              .with("BLZ_SEMANTIC_URL", service.url("/missing"))
              .run("add", alias, site.url(), "--yes");

      assertThat(Installation.succeeded(added).stderr()).contains("in the background");
      blz.awaitJob(alias, job -> job.kind() == JobKind.EMBED && job.status() == JobStatus.FAILED);
      assertThat(blz.json("query", "-s", alias, "page").path("warnings")).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"HONEST, true, 10, 20", "NONE, true, 10, 220"})
  void tenChangesAmongTwoHundredPagesCostWhatTheSiteAllows(
      Sitemap sitemap, boolean etags, int pageGets, int mostOtherRequests) {
    crawl(200, sitemap, etags);
    List<String> changed = change(10);

    JsonNode sync = blz.json("sync", alias);

    assertThat(texts(sync.at("/changes/modified"))).isEqualTo(changed);
    assertThat(sync.at("/changes/unchanged").asInt()).isEqualTo(191);
    assertThat(sync.get("pagesIndexed").asInt()).isEqualTo(10);
    assertThat(site.pageGets()).hasSize(pageGets);
    assertThat(site.http.requests().size() - pageGets).isLessThanOrEqualTo(mostOtherRequests);
    assertThat(sync.get("tiers").valueStream().mapToInt(JsonNode::asInt).sum()).isEqualTo(201);
  }

  @Test
  void aDeployThatChangesEveryStampButNoTextMakesNoRevision() {
    crawl(20, Sitemap.EVERY_DEPLOY, true);
    int revision = revision();
    site.deploy = 1;

    JsonNode sync = blz.json("sync", alias);

    assertThat(sync.at("/changes/modified")).isEmpty();
    assertThat(sync.get("revision").asInt()).isEqualTo(revision);
    site.http.forgetRequests();
    blz.ok("sync", alias);
    assertThat(site.pageGets()).isEmpty();
  }

  @Test
  void aChangeOnTheDayOfADateOnlyLastmodIsStillFound() {
    crawl(30, Sitemap.DATES, true);
    List<String> changed = change(1);

    assertThat(texts(blz.json("sync", alias).at("/changes/modified"))).isEqualTo(changed);
  }

  @Test
  void nothingIsRemovedWithoutProofAndFailedPagesAreTriedAgain() {
    crawl(12, Sitemap.HONEST, false);
    String before = blz.export(alias);
    site.sitemap = Sitemap.EMPTY;
    site.http.serve("/docs/", LocalSite.page("Manual", "Welcome to the manual."));
    List<Reply> faults =
        List.of(
            Reply.status(500),
            Reply.reset(),
            Reply.status(403),
            Reply.html(
                "<html><body><div id=\"root\"></div><script src=\"a.js\"></script></body></html>"));
    IntStream.range(0, 4)
        .forEach(page -> site.http.route(DocsSite.path(page), request -> faults.get(page)));

    JsonNode sync =
        succeeded(blz.blz().with("BLZ_BROWSER_BINARY", "off").run("sync", alias, "--json")).json();

    assertThat(sync.at("/changes/removed")).isEmpty();
    assertThat(sync.get("errors")).hasSize(4);
    assertThat(blz.export(alias)).isEqualTo(before);

    IntStream.range(0, 4).forEach(page -> site.http.remove(DocsSite.path(page)));
    site.write(DocsSite.path(2), "Back again.");
    assertThat(blz.json("sync", alias).get("errors")).isEmpty();
    assertThat(blz.export(alias)).contains("Back again.");
  }

  @Test
  void removingOverHalfNeedsYesAndTheOldRevisionStillReads() {
    crawl(10, Sitemap.NONE, true);
    String citation =
        blz.json("query", "-s", alias, DocsSite.word(0)).at("/results/0/citation").asText();
    site.paths().stream().limit(7).forEach(site::delete);

    Blz.Result refused = blz.run("sync", alias);
    assertThat(refused.exitCode()).isEqualTo(2);
    assertThat(refused.stderr()).contains("7 pages", "--yes");
    assertThat(blz.urls(alias)).hasSize(11);

    JsonNode sync = blz.json("sync", alias, "--yes", "--strict");
    assertThat(sync.at("/changes/removed")).hasSize(7);
    assertThat(blz.ok("get", citation).stdout()).contains(DocsSite.word(0));
  }

  @Test
  void anEntryDroppedFromTheIndexGoesAndASiteThatGainsAFullTextMovesToIt() {
    site = new DocsSite(4);
    alias = blz.newAlias();
    Function<List<String>, String> index =
        paths ->
            paths.stream()
                .map(path -> "- [" + path + "](" + path + ")\n")
                .collect(Collectors.joining("", "# Manual\n\n## Docs\n\n", ""));
    site.http.serve("/docs/llms.txt", index.apply(site.paths()));
    blz.ok("add", alias, site.url(), "--yes", "--no-expand");

    site.http.route("/docs/llms.txt", request -> Reply.status(500));
    assertThat(blz.run("sync", alias).exitCode()).isEqualTo(5);
    site.http.serve("/docs/llms.txt", index.apply(site.paths().subList(0, 3)));
    assertThat(texts(blz.json("sync", alias).at("/changes/removed")))
        .containsExactly(site.http.url(DocsSite.path(3)));

    String text = "# Manual\n\n" + "## Part\n\nSome text about the whole.\n\n".repeat(20);
    site.http.route(
        "/docs/llms-full.txt",
        request ->
            ("\"1\"".equals(request.headers().get("If-None-Match"))
                    ? Reply.status(304)
                    : Reply.ok("text/plain", text.getBytes(UTF_8)))
                .with("ETag", "\"1\""));
    int revision = blz.json("sync", alias).get("revision").asInt();
    assertThat(blz.export(alias)).isEqualTo(text);

    site.http.forgetRequests();
    assertThat(blz.json("sync", alias).get("revision").asInt()).isEqualTo(revision);
    assertThat(site.http.requests())
        .filteredOn(request -> request.path().equals("/docs/llms-full.txt"))
        .singleElement()
        .matches(request -> request.headers().containsKey("If-None-Match"));
  }

  @Test
  void aFullTextCutToAStubNeedsYesThoughItsPagesHaveNoUrls() {
    site = new DocsSite(0);
    Function<Integer, String> text =
        pages ->
            IntStream.range(0, pages)
                .mapToObj(page -> "# Part " + page + "\n\n" + "Some text about it.\n".repeat(30))
                .collect(Collectors.joining("\n"));
    site.http.serve("/docs/llms-full.txt", text.apply(12));
    blz.ok("add", "stub", site.http.url("/docs/llms-full.txt"));

    site.http.serve("/docs/llms-full.txt", text.apply(2));

    assertThat(blz.run("sync", "stub").exitCode()).isEqualTo(2);
    assertThat(blz.export("stub")).isEqualTo(text.apply(12));
  }

  @Test
  void aCheckChangesNothingAndSaysWhatToRun() throws IOException {
    crawl(20, Sitemap.NONE, true);
    Path head = blz.blz().home().library().resolve("sources/" + alias + "/source.json");
    String before = Files.readString(head);
    List<String> changed = change(2);
    site.write("/docs/n1", "A new page.");

    JsonNode check = blz.json("sync", alias, "--check");

    assertThat(texts(check.at("/changes/modified"))).isEqualTo(changed);
    assertThat(texts(check.at("/changes/new"))).containsExactly(site.http.url("/docs/n1"));
    assertThat(check.get("recommendation").asText()).contains("blz sync " + alias);
    assertThat(check.get("estimatedTime").asText()).matches("\\d+s");
    assertThat(head).hasContent(before);
    assertThat(texts(blz.json("sync", alias).at("/changes/modified"))).isEqualTo(changed);
  }

  @Test
  void fullFetchesEverythingAndSitemapOnlyMakesNoHead() {
    crawl(20, Sitemap.HONEST, true);
    blz.ok("sync", alias, "--full");
    assertThat(site.pageGets()).hasSize(20);
    assertThat(site.http.requests())
        .noneMatch(request -> request.headers().containsKey("If-None-Match"));

    site.http.forgetRequests();
    change(3);
    blz.ok("sync", alias, "--sitemap-only");
    assertThat(site.pageGets()).hasSize(3);
    assertThat(site.http.requests())
        .noneMatch(
            request -> request.method().equals("HEAD") && request.path().startsWith("/docs/p"));
  }

  @Test
  void amongSeveralSourcesOneThatFailsStopsNoOtherAndGivesExitOne() {
    String lost;
    try (DocsSite closing = new DocsSite(2)) {
      lost = blz.crawl(closing);
    }
    crawl(3, Sitemap.NONE, true);
    change(1);

    Blz.Result result = blz.run("sync", lost, alias, "--json");

    assertThat(result.exitCode()).isEqualTo(1);
    assertThat(result.json().at("/0/error/code").asText()).isEqualTo("unreachable");
    assertThat(result.json().at("/1/changes/modified")).hasSize(1);
    assertThat(blz.urls(lost)).hasSize(3);
  }

  /** A property, with seeds for its tries, since each needs the worker that the class shares. */
  @ParameterizedTest
  @CsvSource({
    "1, HONEST, true",
    "2, NONE, true",
    "3, NONE, false",
    "4, DATES, true",
    "5, HONEST, false"
  })
  void afterAnyEditsASyncEqualsAFreshCrawlAndPinnedCitationsKeepTheirText(
      long seed, Sitemap sitemap, boolean etags) {
    crawl(14, sitemap, etags);
    Random random = new Random(seed);
    Map<String, String> pinned = new HashMap<>();
    for (int round = 0, names = 0; round < 3; round++) {
      for (JsonNode hit : blz.json("query", "-s", alias, "explained", "-n", "5").get("results")) {
        pinned.put(
            hit.get("citation").asText(),
            blz.ok("get", hit.get("citation").asText(), "--raw").stdout());
      }
      for (int edits = 1 + random.nextInt(5); edits > 0; edits--) {
        String path = site.paths().get(random.nextInt(site.paths().size()));
        switch (random.nextInt(4)) {
          case 0 -> site.write(path, "Edit " + random.nextInt() + " is explained.");
          case 1 ->
              site.write("/docs/n" + names++, "Novelty " + random.nextInt() + " is explained.");
          case 2 -> site.move(path, "/docs/n" + names++);
          default -> site.delete(path);
        }
      }

      blz.ok("sync", alias, "--yes");

      assertThat(blz.export(alias)).isEqualTo(blz.export(blz.crawl(site)));
      pinned.forEach(
          (citation, text) ->
              assertThat(blz.ok("get", citation, "--raw").stdout()).isEqualTo(text));
    }
    assertThat(pinned).hasSizeGreaterThan(5);
  }

  private void crawl(int pages, Sitemap sitemap, boolean etags) {
    site = new DocsSite(pages);
    site.sitemap = sitemap;
    site.etags = etags;
    alias = blz.crawl(site);
    site.http.forgetRequests();
  }

  private List<String> change(int pages) {
    List<String> paths =
        IntStream.range(0, pages)
            .mapToObj(page -> DocsSite.path(site.paths().size() - 1 - 2 * page))
            .sorted()
            .toList();
    paths.forEach(path -> site.write(path, "The new text of " + path + "."));
    return paths.stream().map(site.http::url).toList();
  }

  private int revision() {
    return blz.json("info", alias).get("revision").asInt();
  }
}
