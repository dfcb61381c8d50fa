package dev.blz.activities.embedding;

import static dev.blz.activities.embedding.EmbeddingFixture.ALIAS;
import static dev.blz.activities.embedding.EmbeddingFixture.page;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.testkit.LocalSite.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceEmbedderTest {
  private static final Page CARS =
      page("Cars", "Start the **engine**.\n\n## Tyres\n\nSee [the chart](chart.html).");
  private static final Page DOGS = page("Dogs", "Hold the leash.");

  private final FakeEmbeddingService service = new FakeEmbeddingService();
  private final Map<String, String> variables = service.variables();
  private EmbeddingFixture docs;

  @BeforeEach
  void publish(@TempDir Path folder) {
    docs = new EmbeddingFixture(Home.under(folder));
    docs.publish(List.of(CARS, DOGS));
  }

  @AfterEach
  void stop() {
    docs.close();
    service.close();
  }

  private void publishNumberedPages(int count) {
    docs.publish(IntStream.range(0, count).mapToObj(n -> page("P" + n, "Text " + n)).toList());
  }

  @Test
  void embedsEachChunkWithItsTitleAndHeadingsAndWithoutMarkup() {
    assertThat(docs.embed(variables)).isEqualTo(new EmbeddingProgress(3, 3, 3, true));

    assertThat(service.texts())
        .containsExactly(
            "Cars\nStart the engine.", "Cars > Tyres\nSee the chart.", "Dogs\nHold the leash.");
    assertThat(docs.library.get(ALIAS).facts().recipe().semantic()).isTrue();
  }

  @Test
  void embedsOnlyTheChangedChunksOfAChangedPage() {
    docs.embed(variables);
    service.site.forgetRequests();

    docs.publish(List.of(DOGS, page("Cars", CARS.markdown().replace("Start", "Stop"))));

    assertThat(docs.embed(variables)).isEqualTo(new EmbeddingProgress(3, 3, 1, true));
    assertThat(service.texts()).containsExactly("Cars\nStop the engine.");
  }

  @Test
  void asksForNothingAfterTheKeywordIndexIsRebuilt() {
    docs.embed(variables);
    service.site.forgetRequests();

    docs.writer.rebuildIndex(ALIAS);

    assertThat(docs.embed(variables)).isEqualTo(new EmbeddingProgress(3, 3, 0, true));
    assertThat(service.texts()).isEmpty();
  }

  @Test
  void dropsTheVectorsOfRemovedChunks() {
    docs.embed(variables);
    docs.publish(List.of(DOGS));
    docs.embed(variables);

    docs.publish(List.of(CARS, DOGS));

    assertThat(docs.embed(variables).chunksEmbedded()).isEqualTo(2);
  }

  @Test
  void resumesWhereAnEarlierRunStopped() {
    publishNumberedPages(9);
    variables.put("BLZ_SEMANTIC_BATCH_SIZE", "2");

    EmbeddingProgress first = docs.embed(variables, Duration.ZERO);
    EmbeddingProgress second = docs.embed(variables);

    assertThat(first).isEqualTo(new EmbeddingProgress(4, 9, 4, false));
    assertThat(second).isEqualTo(new EmbeddingProgress(9, 9, 5, true));
    assertThat(service.texts()).hasSize(9).doesNotHaveDuplicates();
    assertThat(service.site.requests()).hasSize(5);
  }

  @Test
  void keepsWhatWasEmbeddedBeforeTheServiceFailed() {
    publishNumberedPages(6);
    variables.put("BLZ_SEMANTIC_BATCH_SIZE", "1");
    service.site.intercept(
        request -> Optional.of(Reply.status(400)).filter(reply -> request.body().contains("P5")));
    assertThatThrownBy(() -> docs.embed(variables)).hasMessageContaining("400");

    service.site.intercept(request -> Optional.empty());

    assertThat(docs.embed(variables)).isEqualTo(new EmbeddingProgress(6, 6, 1, true));
  }

  @Test
  void neverUsesTheVectorsOfAnotherModel() {
    docs.embed(variables);

    variables.put("BLZ_SEMANTIC_MODEL", "other");
    assertThat(docs.embed(variables).chunksEmbedded()).isEqualTo(3);
    variables.put("BLZ_SEMANTIC_PASSAGE_PREFIX", "passage:");
    assertThat(docs.embed(variables).chunksEmbedded()).isEqualTo(3);
    assertThat(service.texts()).contains("passage: Dogs\nHold the leash.");
  }

  @Test
  void refusesAModelThatChangesUnderItsName() {
    docs.embed(variables);
    docs.publish(List.of(page("Bread", "Add yeast.")));

    service.dimensions = 8;

    assertThatThrownBy(() -> docs.embed(variables))
        .isInstanceOf(BlzException.class)
        .hasMessageContaining("vectors of 8 numbers, but gave 1536");
  }

  @Test
  void embedsAgainWhenTheVectorsAreDamaged() throws IOException {
    docs.embed(variables);
    try (Stream<Path> files = Files.walk(docs.library.get(ALIAS).path().resolve("vectors"))) {
      Path largest =
          files
              .filter(Files::isRegularFile)
              .max(Comparator.comparing(file -> file.toFile().length()))
              .orElseThrow();
      byte[] bytes = Files.readAllBytes(largest);
      bytes[bytes.length / 2] ^= 1;
      Files.write(largest, bytes);
    }

    assertThat(docs.embed(variables)).isEqualTo(new EmbeddingProgress(3, 3, 3, true));
  }

  @Test
  void retriesAfterA429() {
    AtomicInteger requests = new AtomicInteger();
    service.site.intercept(
        request ->
            Optional.of(Reply.status(429).with("Retry-After", "0"))
                .filter(reply -> requests.incrementAndGet() <= 2));

    assertThat(docs.embed(variables).finished()).isTrue();
    assertThat(requests).hasValue(3);
  }

  @Test
  void givesUpOnAServiceThatAsksForHours() {
    service.site.intercept(request -> Optional.of(Reply.status(429).with("Retry-After", "7200")));

    assertThatThrownBy(() -> docs.embed(variables))
        .isInstanceOfSatisfying(
            BlzException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.UNREACHABLE));
    assertThat(service.site.requests()).hasSize(1);
  }

  @Test
  void sendsTheKeyAndKeepsItOutOfTheError() {
    variables.put("BLZ_SEMANTIC_API_KEY", "sk-secret");
    service.site.intercept(
        request ->
            Optional.of(
                FakeEmbeddingService.json(401, "{\"error\":{\"message\":\"Bad key sk-secret\"}}")));

    assertThatThrownBy(() -> docs.embed(variables))
        .hasMessageContaining("Bad key ***")
        .isInstanceOfSatisfying(
            BlzException.class, e -> assertThat(e.code()).isEqualTo(ErrorCode.LOGIN_REQUIRED));
    assertThat(service.site.requests().get(0).headers())
        .containsEntry("Authorization", "Bearer sk-secret");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "<html>Welcome</html>",
        "{\"data\":[]}",
        "{\"data\":[{\"embedding\":\"AAAA\"}]}",
        "{\"data\":[{\"embedding\":[]}]}",
        "{\"data\":[{\"embedding\":[0,0]}]}",
        "{\"data\":[{\"embedding\":[1e99]}]}",
        "{\"data\":[{\"embedding\":[1,null]}]}",
        "{\"data\":[{\"index\":4,\"embedding\":[1]}]}"
      })
  void refusesAnAnswerWithoutAUsableVector(String body) {
    docs.publish(List.of(DOGS));
    service.site.intercept(request -> Optional.of(FakeEmbeddingService.json(200, body)));

    assertThatThrownBy(() -> docs.embed(variables))
        .isInstanceOf(BlzException.class)
        .hasMessageContaining("vector");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/", "/v1/", "/v1/embeddings"})
  void takesTheServerTheApiOrTheEndpointForItsAddress(String path) {
    variables.put("BLZ_SEMANTIC_URL", service.site.url(path));

    assertThat(docs.embed(variables).finished()).isTrue();
  }

  @Test
  void thePlanSaysThatTextWillLeaveTheMachine() {
    variables.put("BLZ_SEMANTIC_URL", "https://embeddings.test/v1");

    assertThat(SourceEmbedder.planNotes(Settings.load(docs.home, variables)))
        .singleElement()
        .asString()
        .contains("will leave this machine", "embeddings.test");
  }

  @Test
  void aServiceNeedsTheNameOfAModel() {
    variables.remove("BLZ_SEMANTIC_MODEL");

    assertThatThrownBy(() -> SourceEmbedder.planNotes(Settings.load(docs.home, variables)))
        .hasMessageContaining("no model is named");
  }
}
