package dev.blz.cli.mcp.tools;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.library.citation.Citation;
import dev.blz.library.citation.Retriever;
import dev.blz.library.citation.Surroundings;
import dev.blz.library.citation.Tokens;
import dev.blz.library.disk.Json;
import dev.blz.library.history.Differ;
import dev.blz.worker.process.WorkerManager;
import io.modelcontextprotocol.spec.McpSchema.Tool;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadingToolsTest {
  @TempDir Path folder;

  private Agent agent;

  @BeforeEach
  void connect() {

    agent = new Agent(folder, Agent.DEFAULT_LIMITS);
  }

  @AfterEach
  void disconnect() {
    agent.close();
  }

  private static List<String> bodies(int pages, String format) {
    return IntStream.range(0, pages).mapToObj(format::formatted).toList();
  }

  /** One field of every item, read by following nextOffset. */
  private List<String> paged(String tool, String arguments, String list, String field) {
    List<String> values = new ArrayList<>();
    int calls = 0;
    for (int offset = 0; offset >= 0; calls++) {
      JsonNode answer = agent.ask(tool, "{%s, 'maxTokens': 700, 'offset': %d}", arguments, offset);
      assertThat(Tokens.in(answer.toString())).isLessThanOrEqualTo(700);
      assertThat(answer.has("omitted")).isFalse();
      answer.path(list).forEach(item -> values.add(item.path(field).asText()));
      offset = answer.path("nextOffset").asInt(-1);
    }
    assertThat(calls).isGreaterThan(1);
    return values;
  }

  @Test
  void seesNewSourcesAndRevisionsAtOnceAndStartsNoWorker() {
    assertThat(agent.ask("find", "{'query': 'retry'}").path("results")).isEmpty();
    agent.publish("acme", List.of("Jobs retry twice."));
    assertThat(agent.ask("find", "{'query': 'retry'}").at("/results/0/snippet").asText())
        .contains("twice");
    agent.publish("acme", List.of("Jobs retry thrice."));
    assertThat(agent.ask("find", "{'query': 'retry'}").at("/results/0/snippet").asText())
        .contains("thrice");
    assertThat(agent.ask("blz_crawl", "{'action': 'status'}").path("jobs")).isEmpty();
    assertThat(WorkerManager.status(agent.settings).worker()).isNull();
  }

  @Test
  void offsetsLeadThroughEveryItemOnce() {
    agent.publish("acme", bodies(40, "Jobs retry %d times."));
    agent.publish("acme", bodies(40, "Jobs retry %d times, then stop."));
    List<String> citations = paged("find", "'query': 'retry'", "results", "citation");
    assertThat(citations).hasSize(40).doesNotHaveDuplicates();
    assertThat(paged("find", "'source': 'acme'", "entries", "citation"))
        .hasSize(40)
        .doesNotHaveDuplicates();
    assertThat(paged("blz", "'action': 'diff', 'alias': 'acme'", "modified", "url"))
        .hasSize(40)
        .doesNotHaveDuplicates();
    assertThat(
            paged(
                "find",
                "'snippets': ['" + String.join("','", citations) + "']",
                "requests",
                "citation"))
        .isEqualTo(citations);
  }

  @Test
  void aLongPageComesInPiecesThatJoinToTheWhole() {
    agent.publish(
        "acme", List.of(String.join("\n", bodies(1500, "Line %d says \"this\" and 日本語."))));
    List<String> pieces = new ArrayList<>();
    for (String next = "acme:/docs/0"; !next.isEmpty(); ) {
      JsonNode answer = agent.ask("find", "{'snippets': ['%s']}", next);
      assertThat(Tokens.in(answer.toString())).isLessThanOrEqualTo(4000);
      pieces.add(answer.at("/requests/0/snippet").asText());
      next = answer.at("/next/0").asText();
    }
    assertThat(pieces).hasSizeBetween(3, 10);
    assertThat(String.join("\n", pieces))
        .isEqualTo(
            new Retriever(agent.library)
                .get(List.of(Citation.parse("acme:/docs/0")), Surroundings.NONE, null)
                .requests()
                .get(0)
                .allRanges()
                .get(0)
                .snippet());
  }

  @Test
  void whatCannotBePagedIsCutAndSaidToBe() {
    agent.publish("acme", List.of("short"));
    agent.publish("acme", List.of("needle " + "data ".repeat(40_000)));
    JsonNode diff = agent.ask("blz", "{'action': 'diff', 'alias': 'acme'}");
    assertThat(Tokens.in(diff.toString())).isLessThanOrEqualTo(4000);
    assertThat(
            diff.path("omitted").path("/modified/0/diff").asInt()
                + diff.at("/modified/0/diff").asText().length())
        .isEqualTo(
            new Differ(agent.library).diff("acme", null, null).modified().get(0).diff().length());

    JsonNode found = agent.ask("find", "{'query': 'needle', 'maxTokens': 500}");
    assertThat(found.path("message").asText()).contains("these are snippets");
    JsonNode line =
        agent.ask(
            "find",
            "{'snippets': 'acme:%s'}",
            found.at("/results/0/lines").asText().replaceFirst(".*-", ""));
    assertThat(Tokens.in(line.toString())).isLessThanOrEqualTo(4000);
    assertThat(line.path("message").asText()).contains("A long line was cut");
  }

  @Test
  void mistakesAreErrorsThatSayWhatToDo() {
    agent.publish("acme", List.of("Jobs retry."));
    assertThat(agent.refusal("find", "{'query': 'retry', 'source': 'acne'}"))
        .contains("Did you mean", "acme");
    assertThat(agent.refusal("find", "{'q': 'retry'}")).contains("no parameter 'q'", "query");
    assertThat(agent.refusal("find", "{'action': 'look'}")).contains("search, get, toc");
    assertThat(agent.refusal("find", "{'query': 'a', 'maxResults': 'many'}"))
        .contains("maxResults");
    assertThat(agent.refusal("find", "{'query': 'a', 'maxResults': -1}")).contains("1 to 1000");
    assertThat(agent.refusal("find", "{'snippets': [null]}")).contains("snippets");
    assertThat(agent.refusal("find", "{'snippets': ['%s']}", ":".repeat(50_000)))
        .hasSizeLessThan(2000);
    assertThat(agent.refusal("blz_crawl", "{'action': 'pause'}")).contains("jobId or alias");
    assertThat(agent.refusal("blz_crawl", "{'action': 'pause', 'jobId': 'blz_x'}"))
        .contains("blz_crawl status");
  }

  @Test
  void takesBlzsParametersAndEmptyOnes() {
    agent.publish("acme", List.of("Jobs retry."));
    JsonNode answer =
        agent.ask(
            "find",
            "{'query': '', 'source': null, 'snippets': ['acme:3'], 'contextMode': 'symmetric', 'linePadding': 1, 'includeTiming': true}");
    assertThat(answer.at("/requests/0/citation").asText()).isEqualTo("acme@1:2-4");
    assertThat(agent.ask("blz", "{'kind': 'installed'}").at("/sources/0/alias").asText())
        .isEqualTo("acme");
  }

  @Test
  void aReadOnlyServerNeitherOffersNorMakesChanges() {
    agent.publish("acme", List.of("Jobs retry."));
    try (Agent reader = new Agent(folder, new ToolLimits(true, true, 4000, Duration.ZERO))) {
      assertThat(reader.tools.definitions())
          .allMatch(tool -> tool.annotations().readOnlyHint())
          .extracting(Tool::name)
          .containsExactly("search_docs", "read_docs", "list_sources", "find", "blz");
      assertThat(reader.refusal("blz", "{'action': 'remove', 'alias': 'acme'}"))
          .contains("read-only");
      assertThat(reader.refusal("blz", "{'all': true}")).contains("read-only");
      assertThat(reader.ask("blz", "{'action': 'check'}").at("/checks/0/status").asText())
          .isEqualTo("healthy");
    }
  }

  @Test
  void theToolListIsShortAndNamesEveryParameter() {
    List<Tool> tools = agent.tools.definitions();
    assertThat(Tokens.in(Json.MAPPER.valueToTree(tools).toString())).isLessThan(1700);
    List<Class<?>> calls =
        List.of(
            SearchDocsTool.Arguments.class,
            ReadDocsTool.Arguments.class,
            ListSourcesTool.Arguments.class,
            FindTool.Arguments.class,
            SourcesTool.Arguments.class,
            CrawlTool.Arguments.class);
    for (int at = 0; at < calls.size(); at++) {
      assertThat(
              Json.MAPPER.valueToTree(tools.get(at).inputSchema()).path("properties").fieldNames())
          .toIterable()
          .containsExactlyInAnyOrderElementsOf(
              Stream.of(calls.get(at).getRecordComponents())
                  .map(RecordComponent::getName)
                  .map(name -> name.replace("waits", "wait"))
                  .toList());
    }
  }
}
