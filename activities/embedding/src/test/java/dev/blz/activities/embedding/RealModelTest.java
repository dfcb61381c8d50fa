package dev.blz.activities.embedding;

import static dev.blz.activities.embedding.EmbeddingFixture.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.embedding.local.LocalModel;
import dev.blz.activities.embedding.model.SemanticSettings;
import dev.blz.library.error.BlzException;
import dev.blz.library.page.Page;
import dev.blz.library.search.Hit;
import dev.blz.library.search.SearchRequest;
import dev.blz.library.search.SearchResult;
import dev.blz.library.search.Searcher;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.testkit.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the default model, which is downloaded into this machine's cache if it is not there. */
class RealModelTest {
  private static final Page STORAGE =
      page("Vacuum", "Reclaims storage occupied by dead rows, so that files stop growing.");
  private static final Page LOGIN =
      page("Authentication", "Clients prove their identity with passwords or certificates.");
  private static final Page REPLICAS =
      page("Standby", "A second server takes over when the primary one fails.");

  private final Map<String, String> variables = new HashMap<>(System.getenv());
  @TempDir Path folder;
  private EmbeddingFixture docs;

  @BeforeEach
  void embed() {
    variables.keySet().removeIf(name -> name.startsWith("BLZ_"));
    docs = new EmbeddingFixture(new Home(folder, folder, Home.locate(variables, folder).cache()));
    docs.publish(List.of(STORAGE, LOGIN, REPLICAS));
    try {
      LocalModel.install(Settings.load(docs.home, variables));
    } catch (BlzException e) {
      throw Prerequisites.skip("Make the embedding model available: " + e.getMessage());
    }
    docs.embed(variables);
  }

  @AfterEach
  void close() {
    docs.close();
  }

  private SearchResult search(String query, boolean lexical) {
    SearchRequest request = new SearchRequest(query, Settings.load(docs.home, variables));
    request.lexical = lexical;
    return new Searcher(docs.library).search(request);
  }

  private String best(String query) {
    SearchResult result = search(query, false);
    assertThat(result.warnings()).isEmpty();
    return result.results().get(0).title();
  }

  @Test
  void findsAPassageThatSharesNoWordWithTheQuery() {
    assertThat(search("free disk space", true).results()).isEmpty();
    assertThat(search("verify who someone is", true).results()).isEmpty();

    assertThat(best("free disk space")).isEqualTo("Vacuum");
    assertThat(best("verify who someone is")).isEqualTo("Authentication");
  }

  @Test
  void aSyncOfOnePageEmbedsOnlyItsChunks() {
    docs.publish(List.of(STORAGE, LOGIN, page("Standby", "Bake the dough in a hot oven.")));

    assertThat(docs.embed(variables)).isEqualTo(new EmbeddingProgress(3, 3, 1, true));
    assertThat(best("making bread")).isEqualTo("Standby");
  }

  @Test
  void aCopyOfTheModelInAFolderIsTheSameModel() throws IOException {
    Path cached =
        docs.home.cache().resolve("models").resolve(SemanticSettings.MODEL.defaultValue());
    Path copy = Files.createDirectory(folder.resolve("my model"));
    Files.copy(cached.resolve("tokenizer.json"), copy.resolve("tokenizer.json"));
    Files.copy(cached.resolve("model_quantized.onnx"), copy.resolve("model.onnx"));
    variables.put("BLZ_SEMANTIC_MODEL_FOLDER", copy.toString());

    assertThat(docs.embed(variables).chunksEmbedded()).isZero();
    assertThat(best("free disk space")).isEqualTo("Vacuum");
  }

  @Test
  void aDamagedModelInAFolderIsLeftThereAndTheQueryAnswersByKeywords() throws IOException {
    Path cached =
        docs.home.cache().resolve("models").resolve(SemanticSettings.MODEL.defaultValue());
    Files.copy(cached.resolve("tokenizer.json"), folder.resolve("tokenizer.json"));
    Path network = Files.writeString(folder.resolve("model.onnx"), "version https://git-lfs");
    variables.put("BLZ_SEMANTIC_MODEL_FOLDER", folder.toString());

    SearchResult result = search("dead rows", false);

    assertThat(result.results()).extracting(Hit::title).containsExactly("Vacuum");
    assertThat(result.warnings())
        .singleElement()
        .asString()
        .contains("keywords only", "cannot be used");
    assertThat(network).exists();
  }
}
