package dev.blz.cli.mcp.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.jobs.JobStore;
import dev.blz.testkit.FakeFirecrawl;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.SlowSite;
import dev.blz.worker.process.WorkerConnection;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Jobs on the in-process engine. */
class JobToolsTest {
  private static final ToolLimits LOCAL = new ToolLimits(false, true, 4000, Duration.ofMinutes(2));

  @TempDir Path folder;

  private static JsonNode awaitEnd(Agent agent, String job) {
    return agent.ask("blz_crawl", "{'action': 'status', 'jobId': '%s', 'wait': true}", job);
  }

  @Test
  void anInProcessCrawlGoesOnBetweenCallsAndThenFreesTheLibrary() {

    try (SlowSite docs = new SlowSite(40);
        Agent agent = new Agent(folder, LOCAL)) {
      agent.ask("blz_crawl", "{'action': 'plan', 'url': '%s', 'alias': 'acme'}", docs.url());
      docs.delayEach(Duration.ofMinutes(1));
      JsonNode approved =
          agent.ask(
              "blz_crawl",
              "{'action': 'approve', 'alias': 'acme', 'excludePaths': '/docs/page-03*'}");
      assertThat(approved.path("message").asText()).contains("only while this MCP server");
      docs.delayEach(Duration.ZERO);

      assertThat(
              Polling.until(
                  Duration.ofMinutes(2),
                  () -> WorkerConnection.ifRunning(agent.settings).isEmpty()))
          .isTrue();
      assertThat(agent.ask("blz", "{'alias': 'acme'}").path("pages").asInt()).isEqualTo(31);
      assertThat(agent.refusal("blz", "{'url': '%s', 'alias': 'acme'}", docs.url()))
          .contains("taken", "with force")
          .doesNotContain("--");
    }
  }

  @Test
  void aCallThatRunsOutOfTimeAnswersAndItsJobGoesOn() {

    try (SlowSite docs = new SlowSite(3);
        Agent hasty = new Agent(folder, new ToolLimits(false, true, 4000, Duration.ZERO));
        Agent patient = new Agent(folder, LOCAL)) {
      docs.delayEach(Duration.ofMinutes(1));
      JsonNode answer = hasty.ask("blz", "{'url': '%s', 'alias': 'acme'}", docs.url());
      assertThat(answer.path("message").asText()).contains("do not repeat it", "blz_crawl status");
      docs.delayEach(Duration.ZERO);

      Polling.until(
          Duration.ofMinutes(2), () -> !new JobStore(patient.library.folder()).list().isEmpty());
      assertThat(awaitEnd(patient, "acme").path("status").asText()).isEqualTo("completed");
    }
  }

  @Test
  void aCrawlTakesASelectorAndWhatToDrop() {
    try (LocalSite docs = new LocalSite();
        Agent agent = new Agent(folder, LOCAL)) {
      docs.serve(
          "/", "<!doctype html><p>Welcome.<div id=doc><p>Install it.<p class=ad>Buy now.</div>");
      String start =
          "{'action': 'start', 'url': '%s', 'alias': 'acme', 'selector': '#doc', 'drop': '.ad'}";
      agent.ask("blz_crawl", start, docs.url("/"));
      awaitEnd(agent, "acme");

      assertThat(agent.library.get("acme").content().page(0).markdown()).isEqualTo("Install it.");
      assertThat(agent.refusal("blz_crawl", "{'action': 'sync', 'alias': 'acme', 'drop': '.ad'}"))
          .contains("Only plan and start");
    }
  }

  @Test
  void aFailedAddNamesItsCauseAndLeavesNoJob() {
    try (LocalSite empty = new LocalSite();
        Agent agent = new Agent(folder, LOCAL)) {
      assertThat(agent.refusal("blz", "{'url': '%s', 'alias': 'acme'}", empty.url("/docs/")))
          .contains("404");
      assertThat(agent.ask("blz_crawl", "{'action': 'status'}").path("jobs")).isEmpty();
    }
  }

  @Test
  void theHintOfAFailedStepNamesParametersInsteadOfFlags() {
    try (LocalSite empty = new LocalSite();
        Agent agent = new Agent(folder, LOCAL)) {
      empty.serve("/docs/", "<html><body></body></html>");
      assertThat(agent.refusal("blz", "{'url': '%s', 'alias': 'acme'}", empty.url("/docs/")))
          .contains("Check the URL, includePaths and excludePaths;");
    }
  }

  @Test
  void startIsNoApprovalOfOverAHundredCredits() {
    try (SlowSite docs = new SlowSite(120);
        FakeFirecrawl firecrawl = FakeFirecrawl.cloud()) {
      Map<String, String> variables = new HashMap<>(firecrawl.environment());
      variables.put("BLZ_EXTRACTOR", "firecrawl");
      try (Agent agent = new Agent(folder, LOCAL, variables)) {
        JsonNode expensive =
            agent.ask("blz_crawl", "{'action': 'start', 'url': '%s', 'alias': 'dear'}", docs.url());
        assertThat(expensive.path("status").asText()).isEqualTo("awaiting_approval");
        assertThat(firecrawl.scrapedUrls()).isEmpty();

        // The estimate is low, since only links lead to most pages.
        docs.site.remove("/sitemap.xml");
        IntStream.range(0, 119)
            .forEach(
                page ->
                    docs.site.serve(
                        SlowSite.path(page),
                        LocalSite.page(
                            "Topic " + page,
                            "About widget" + page + "x and the queue.",
                            IntStream.range(page * 4 + 1, Math.min(120, page * 4 + 5))
                                .mapToObj(SlowSite::path)
                                .toArray(String[]::new))));
        docs.site.serve(
            "/docs/", LocalSite.page("Acme", "Welcome to the manual.", SlowSite.path(0)));
        JsonNode cheap =
            agent.ask(
                "blz_crawl", "{'action': 'start', 'url': '%s', 'alias': 'cheap'}", docs.url());
        assertThat(cheap.path("status").asText()).isEqualTo("started");
        assertThat(cheap.path("estimatedPages").asInt()).isBetween(1, 100);
        assertThat(awaitEnd(agent, "cheap").path("message").asText())
            .contains("paused", "maxCredits");
        assertThat(firecrawl.creditsUsed()).isBetween(90, 100);
      }
    }
  }

  @Test
  void aStoredPrivateSourceLeadsToNoOtherPrivateAddress() {

    try (SlowSite docs = new SlowSite(2);
        LocalSite other = new LocalSite();
        Agent agent = new Agent(folder, Agent.DEFAULT_LIMITS)) {
      try (Agent trusted = new Agent(folder, LOCAL)) {
        assertThat(
                trusted
                    .ask("blz", "{'url': '%s', 'alias': 'acme'}", docs.url())
                    .path("status")
                    .asText())
            .isEqualTo("completed");
      }
      String priority = "{'action': 'priority', 'alias': 'acme', 'priorityPaths': ['%s']}";

      assertThat(agent.refusal("blz_crawl", priority, other.url("/docs/x")))
          .contains("--allow-local");
      assertThat(
              agent.refusal("blz", "{'url': '%s', 'alias': 'acme', 'force': true}", other.url("/")))
          .contains("--allow-local");
      assertThat(other.requests()).isEmpty();

      docs.rewrite(9, "A page about zebras that nothing links to.");
      agent.ask("blz_crawl", priority, SlowSite.path(9));
      assertThat(agent.ask("find", "{'query': 'zebras'}").path("results")).hasSize(1);
      assertThat(agent.ask("blz", "{'all': true}").path("message").asText())
          .startsWith("1 of 1 source synced");
    }
  }
}
