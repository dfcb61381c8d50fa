package dev.blz.cli.commands.agents;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.cli.Blz;
import dev.blz.cli.commands.agents.McpProcess.Transport;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.settings.ValueSyntax;
import dev.blz.testkit.SlowSite;
import dev.blz.worker.process.WorkerManager;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The real process and the real Temporal server, which the tests share for speed. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class McpServerTest {
  private static final int PAGES = 300;

  private Blz blz;

  @BeforeAll
  void install(@TempDir Path folder) {
    blz = Blz.in(folder).onLocalEngine();
  }

  @AfterAll
  void stopWorker() {
    if (blz != null) {
      WorkerManager.stop(blz.home());
    }
  }

  @ParameterizedTest
  @EnumSource
  void anAgentPlansSteersAndSearchesACrawl(Transport transport) throws IOException {
    String alias = ValueSyntax.nameOf(transport);
    try (SlowSite docs = new SlowSite(PAGES);
        McpProcess mcp = McpProcess.start(blz, transport)) {
      JsonNode plan =
          mcp.call("blz_crawl", Map.of("action", "plan", "url", docs.url(), "alias", alias));
      assertThat(plan.path("status").asText()).isEqualTo("awaiting_approval");
      assertThat(plan.path("estimatedPages").asInt()).isEqualTo(PAGES + 1);
      String job = plan.path("jobId").asText();

      docs.delayEach(Duration.ofSeconds(1));
      mcp.steer("approve", job);
      mcp.until(
          status -> status.path("status").asText().equals("crawling"),
          "blz_crawl",
          Map.of("action", "status", "jobId", job));

      String urgent = SlowSite.path(277);
      JsonNode pushed =
          mcp.call(
              "blz_crawl",
              Map.of("action", "priority", "jobId", job, "priorityPaths", List.of(urgent)));
      assertThat(pushed.at("/added/0").asText()).isEqualTo(urgent);
      JsonNode found =
          mcp.until(
              hits -> hits.at("/results/0/url").asText().contains(urgent),
              "find",
              Map.of("query", "widget277x", "source", alias));
      assertThat(found.at("/warnings/0").asText()).contains("still crawling");
      Map<String, Object> cited =
          Map.of("snippets", List.of(found.at("/results/0/citation").asText()));
      String text = mcp.call("find", cited).at("/requests/0/snippet").asText();
      assertThat(text).contains("The option widget277x");
      assertThat(mcp.read("search_docs", Map.of("query", "widget277x", "source", alias)))
          .contains("still crawling", "The option widget277x");
      assertThat(mcp.read("read_docs", Map.of("ref", docs.site.url(urgent))))
          .contains("The option widget277x");
      assertThat(mcp.read("list_sources", Map.of())).contains("- " + alias + ": ");

      JsonNode paused = mcp.steer("pause", job);
      assertThat(paused.path("status").asText()).isEqualTo("paused");
      assertThat(mcp.steer("resume", job).at("/resumedFrom/pagesCrawled").asInt())
          .isEqualTo(paused.at("/progress/pagesCrawled").asInt());
      JsonNode cancelled = mcp.steer("cancel", job);
      assertThat(cancelled.path("status").asText()).isEqualTo("cancelled");
      assertThat(cancelled.path("pagesKept").asInt()).isBetween(1, PAGES - 1);
      assertThat(mcp.call("find", cited).at("/requests/0/snippet").asText()).isEqualTo(text);

      docs.delayEach(Duration.ZERO);
      docs.rewrite(277, "This page now says something else.");
      JsonNode before = mcp.call("blz", Map.of("alias", alias));
      JsonNode check =
          mcp.call("blz_crawl", Map.of("action", "sync", "alias", alias, "mode", "check"));
      assertThat(check.at("/changes/modified"))
          .extracting(JsonNode::asText)
          .containsExactly(docs.site.url(urgent));
      assertThat(mcp.call("blz", Map.of("alias", alias)).path("revision"))
          .isEqualTo(before.path("revision"));
    }
  }

  @Test
  void aCrawlOutlivesItsServerAndAServerOutlivesItsWorker() throws IOException {
    try (SlowSite docs = new SlowSite(60)) {
      String job;
      try (McpProcess first = McpProcess.start(blz, Transport.STDIO)) {
        job =
            first
                .call("blz_crawl", Map.of("action", "plan", "url", docs.url(), "alias", "lasting"))
                .path("jobId")
                .asText();
        docs.delayEach(Duration.ofMinutes(1));
        first.steer("approve", job);
      }
      JobStore jobs = new JobStore(blz.home().library());
      assertThat(jobs.get(job).status().isOpen()).isTrue();
      docs.delayEach(Duration.ZERO);
      Polling.until(Duration.ofMinutes(3), () -> !jobs.get(job).status().isOpen());
      assertThat(jobs.get(job).progress().pagesIndexed()).isEqualTo(61);

      try (McpProcess second = McpProcess.start(blz, Transport.STDIO)) {
        second.call("blz", Map.of("alias", "lasting", "reindex", true));
        ProcessHandle worker =
            ProcessHandle.of(requireNonNull(WorkerManager.status(blz.settings()).worker()).pid())
                .orElseThrow();
        worker.destroyForcibly();
        worker.onExit().join();
        assertThat(
                second
                    .call("find", Map.of("query", "widget7x", "source", "lasting"))
                    .path("results"))
            .isNotEmpty();
        assertThat(
                second
                    .call("blz", Map.of("action", "remove", "alias", "lasting"))
                    .path("removed")
                    .asBoolean())
            .isTrue();
      }
    }
  }
}
