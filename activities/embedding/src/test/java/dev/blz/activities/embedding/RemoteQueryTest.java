package dev.blz.activities.embedding;

import static dev.blz.activities.embedding.EmbeddingFixture.page;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.search.Hit;
import dev.blz.library.search.SearchRequest;
import dev.blz.library.search.SearchResult;
import dev.blz.library.search.Searcher;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.testkit.LocalSite;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemoteQueryTest {
  private final FakeEmbeddingService service = new FakeEmbeddingService();
  private final Map<String, String> variables = service.variables();
  @TempDir Path folder;
  private EmbeddingFixture docs;

  @BeforeEach
  void embed() {
    docs = new EmbeddingFixture(Home.under(folder));
    docs.publish(List.of(page("Driving", "Start the engine."), page("Walks", "Hold the leash.")));
    docs.embed(variables);
    service.site.forgetRequests();
  }

  @AfterEach
  void stop() {
    docs.close();
    service.close();
  }

  private SearchResult search(String query) {
    return new Searcher(docs.library)
        .search(new SearchRequest(query, Settings.load(docs.home, variables)));
  }

  @Test
  void embedsTheQueryWithItsPrefix() {
    variables.put("BLZ_SEMANTIC_QUERY_PREFIX", "query:");

    assertThat(search("puppy").results()).extracting(Hit::title).containsExactly("Walks");
    assertThat(service.texts()).containsExactly("query: puppy");
  }

  @Test
  void asksAFailingServiceOnceAndAnswersByKeywords() {
    service.site.intercept(request -> Optional.of(LocalSite.Reply.status(503)));

    SearchResult result = search("leash");

    assertThat(result.results()).extracting(Hit::title).containsExactly("Walks");
    assertThat(result.warnings()).singleElement().asString().contains("keywords only", "503");
    assertThat(service.site.requests()).hasSize(1);
  }

  @Test
  void aReadingCommandLoadsTheHttpClientThatItWasStartedWithout() throws Exception {
    String fullClassPath = System.getProperty("java.class.path");
    String readingClassPath =
        Stream.of(fullClassPath.split(File.pathSeparator))
            .filter(entry -> !entry.matches(".*(okhttp|okio|kotlin).*jar"))
            .collect(Collectors.joining(File.pathSeparator));
    ProcessBuilder command =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dblz.classpath=" + fullClassPath,
                "-cp",
                readingClassPath,
                QueryMain.class.getName(),
                folder.toString())
            .redirectErrorStream(true);
    command.environment().putAll(variables);

    String output = new String(command.start().getInputStream().readAllBytes(), UTF_8);

    assertThat(readingClassPath).isNotEqualTo(fullClassPath);
    assertThat(output).contains("dimensions: 1536");
  }

  /** Embeds one query in a JVM of its own. */
  static final class QueryMain {
    private QueryMain() {}

    public static void main(String[] arguments) {
      Settings settings = Settings.load(Home.under(Path.of(arguments[0])), System.getenv());
      System.out.println(
          "dimensions: " + new QueryModelCache().forSettings(settings).embedQuery("puppy").length);
      System.exit(0);
    }
  }
}
