package dev.blz.cli.mcp.tools;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.citation.Tokens;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocsToolsTest {
  private Agent agent;

  @BeforeEach
  void connect(@TempDir Path folder) {
    agent = new Agent(folder, Agent.DEFAULT_LIMITS);
  }

  @AfterEach
  void disconnect() {
    agent.close();
  }

  @Test
  void oneCallAnswersAndItsHeaderOrCitationReadsTheRest() {
    agent.publish("acme", List.of("## Retries\n\nA job [retries](https://acme.test/r) twice."));

    String reply = agent.read("search_docs", "{'query': 'is a job retried', 'source': 'acme'}");
    String header = reply.lines().findFirst().orElseThrow();

    assertThat(reply).matches("## Topic 0 > Retries \\(acme@1:\\d+-\\d+\\)\nA job retries twice.");
    assertThat(agent.read("read_docs", "{'ref': '%s'}", header))
        .contains(
            "https://acme.test/docs/0#retries\n", "A job [retries](https://acme.test/r) twice.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://acme.test/docs/1#limits",
        "https://acme.test/docs/1?utm=x#gone",
        "Limits",
        "Topic 1 > Limits",
        "acme:/docs/1",
        "acme:Limits"
      })
  void readsAUrlOrAHeadingWithoutItsSource(String reference) {
    agent.publish("acme", List.of("Nothing.", "## Limits\n\nTen a second."));

    assertThat(agent.read("read_docs", "{'ref': '%s'}", reference))
        .endsWith("Ten a second.")
        .doesNotContain("Nothing.");
  }

  @Test
  void aHeadingOfTwoSourcesNeedsItsSource() {
    agent.publish("acme", List.of("## Limits\n\nTen."));
    agent.publish("zeta", List.of("## Limits\n\nNine."));

    assertThat(agent.textRefusal("read_docs", "{'ref': 'Limits'}")).contains("acme, zeta");
    assertThat(agent.read("read_docs", "{'ref': 'Limits', 'source': 'zeta'}")).endsWith("Nine.");
  }

  @Test
  void aLongPageIsCutBetweenCodeBlocksAndNeverExceedsWhatClientsAccept() {
    agent.publish(
        "acme", List.of(("```\n" + "one line of code\n\n".repeat(20) + "```\n\n").repeat(200)));

    String reply = agent.read("read_docs", "{'ref': 'acme:/docs/0', 'maxTokens': 50000}");

    assertThat(Tokens.in(reply)).isBetween(5000, 8000);
    assertThat(reply.lines().filter("```"::equals).count()).isEven();
    assertThat(reply).containsPattern("The rest is acme@1:\\d+-\\d+\\.$");
  }

  @Test
  void anUnknownSourceNamesTheNearest() {
    agent.publish("react", List.of("Hooks."));
    agent.publish("react-dom", List.of("Portals."));

    assertThat(agent.textRefusal("search_docs", "{'query': 'a', 'source': 'reac'}"))
        .isEqualTo("There is no source 'reac'. Did you mean 'react' or 'react-dom'?");
    assertThat(agent.textRefusal("search_docs", "{'query': 'a', 'source': 'kubernetes'}"))
        .contains("react", "list_sources");
  }

  @Test
  void listsSourcesOrSaysHowToAddOne() {
    assertThat(agent.read("list_sources", "{}")).contains("blz_crawl plan");
    assertThat(agent.read("search_docs", "{'query': 'a'}")).contains("blz_crawl plan");

    agent.publish("kite", List.of("One.", "Two."));

    assertThat(agent.read("list_sources", "{}"))
        .isEqualTo("- kite: Acme, 2 pages, https://acme.test/docs/");
  }

  @Test
  void takesZeroForAnUnusedSizeAndAnArrayInAString() {
    agent.publish("acme", List.of("Jobs retry."));

    assertThat(agent.read("search_docs", "{'query': 'retry', 'source': '', 'maxTokens': 0}"))
        .endsWith("Jobs retry.");
    assertThat(
            agent.ask("find", "{'query': 'retry', 'maxResults': 0, 'maxDepth': 0}").path("results"))
        .hasSize(1);
    assertThat(agent.ask("find", "{'snippets': '[\\'acme:1-2\\']'}").path("requests")).hasSize(1);
  }
}
