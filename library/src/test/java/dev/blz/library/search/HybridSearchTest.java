package dev.blz.library.search;

import static dev.blz.library.store.TestLibrary.page;
import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.assembly.Layout;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.page.Page;
import dev.blz.library.query.Levels;
import dev.blz.library.query.Reach;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.store.IndexedSource;
import dev.blz.library.store.TestLibrary;
import dev.blz.library.vectors.QueryModel;
import dev.blz.library.vectors.VectorUpdate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.util.VectorUtil;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HybridSearchTest {
  private static final List<String> TOPICS =
      List.of("car|automobile|engine", "dog|puppy|leash", "bread|loaf|yeast");
  private static final Page CARS =
      page("cars", "Driving", "Start the engine.\n\n## Washing\n\nRinse the car gently.");
  private static final Page DOGS = page("dogs", "Walks", "Hold the leash of a dog.");
  private static final Page FLAGS =
      page("flags", "Flags", "Set `car_mode` to be quick; dog and bread and yeast ignore it.");

  private final TopicModel model = new TopicModel();
  private TestLibrary fixture;
  private Searcher searcher;

  /** A fake model with one dimension for each topic, which counts the topic's words. */
  private static final class TopicModel implements QueryModel {
    final List<String> queries = new ArrayList<>();
    String identity = "topics";
    boolean down;

    @Override
    public String identity() {
      return identity;
    }

    @Override
    public float[] embedQuery(String text) {
      if (down) {
        throw new BlzException(ErrorCode.UNREACHABLE, "The model is away.", "Call it back.");
      }
      queries.add(text);
      return vector(text, TOPICS.size());
    }

    static float[] vector(String text, int noiseAt) {
      float[] vector = new float[TOPICS.size() + 2];
      for (int topic = 0; topic < TOPICS.size(); topic++) {
        vector[topic] = (float) Pattern.compile(TOPICS.get(topic)).matcher(text).results().count();
      }
      vector[noiseAt] = 0.01f + Math.floorMod(text.hashCode(), 1000) / 5000f;
      return VectorUtil.l2normalize(vector);
    }
  }

  @BeforeEach
  void publish(@TempDir Path folder) throws IOException {
    fixture = new TestLibrary(folder);
    searcher = new Searcher(fixture.library, new VectorSearchCache(settings -> model));
    fixture.publish("acme", CARS, DOGS, FLAGS);
    embed("acme");
  }

  @AfterEach
  void close() {
    fixture.close();
  }

  private void markSemantic(String alias) {
    fixture.writer.update(alias, facts -> facts.withRecipe(facts.recipe().withSemantic(true)));
  }

  private void embed(String alias) throws IOException {
    markSemantic(alias);
    try (IndexedSource source = fixture.library.indexed(alias);
        VectorUpdate update = new VectorUpdate(source, model.identity())) {
      for (VectorUpdate.PendingChunk chunk : update.nextBatch(Integer.MAX_VALUE)) {
        update.put(chunk, TopicModel.vector(chunk.text(), TOPICS.size() + 1));
      }
      update.commit();
    }
  }

  private SearchResult search(String query) {
    return search(query, request -> {});
  }

  private SearchResult search(String query, Consumer<SearchRequest> options) {
    SearchRequest request = new SearchRequest(query, Settings.load(fixture.home, Map.of()));
    options.accept(request);
    return searcher.search(request);
  }

  private static List<String> headingPaths(SearchResult result) {
    return result.results().stream().map(hit -> String.join(" > ", hit.headingPath())).toList();
  }

  @Test
  void findsAndCitesAPassageThatSharesNoWordWithTheQuery() {
    SearchResult result = search("puppy");

    assertThat(headingPaths(result)).first().isEqualTo("Walks");
    assertThat(result.warnings()).isEmpty();
    Hit hit = result.results().get(0);
    assertThat(hit.snippet()).contains("Hold the leash");
    assertThat(search("leash", request -> request.lexical = true).results().get(0).citation())
        .isEqualTo(hit.citation());
  }

  @Test
  void lexicalLeavesTheModelOut() {
    assertThat(search("puppy", request -> request.lexical = true).results()).isEmpty();
    assertThat(model.queries).isEmpty();
  }

  @Test
  void anUnrelatedQueryHasNoHits() {
    assertThat(search("zzzqqq").results()).isEmpty();
  }

  @Test
  void operatorsAndFiltersApplyToVectorHitsToo() {
    assertThat(headingPaths(search("automobile"))).contains("Driving", "Driving > Washing");
    assertThat(headingPaths(search("automobile -engine")))
        .contains("Driving > Washing")
        .doesNotContain("Driving");
    assertThat(headingPaths(search("automobile +gently"))).containsExactly("Driving > Washing");
    assertThat(headingPaths(search("\"automobile\""))).isEmpty();
    assertThat(headingPaths(search("automobile", request -> request.levels = Levels.parse("2"))))
        .containsExactly("Driving > Washing");
    assertThat(headingPaths(search("automobile", request -> request.reach = Reach.HEADINGS)))
        .isEmpty();
    assertThat(model.queries).noneMatch(text -> text.contains("engine"));
  }

  @Test
  void anExactIdentifierWins() {
    assertThat(search("car_mode").results())
        .isEqualTo(search("car_mode", request -> request.lexical = true).results());
    assertThat(headingPaths(search("car_mode"))).first().isEqualTo("Flags");
    assertThat(headingPaths(search("automobile car_mode"))).first().isEqualTo("Flags");
  }

  @Test
  void aTypoIsStillCorrectedButAWordThatMeansSomethingIsNot() throws IOException {
    fixture.publish("acme", DOGS, page("flowers", "Flowers", "A poppy is red."));
    embed("acme");

    assertThat(search("leesh").correctedQuery()).isEqualTo("leash");
    assertThat(search("puppy", request -> request.lexical = true).correctedQuery())
        .isEqualTo("poppy");
    assertThat(headingPaths(search("puppy"))).containsExactly("Walks");
  }

  @Test
  void aSourceWithoutVectorsCompetesWithOneThatHasThem() {
    fixture.publish("a-shop", page("puppies", "Puppy", "Buy a puppy."));

    SearchResult result = search("puppy");

    assertThat(headingPaths(result)).startsWith("Puppy", "Walks");
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void answersByKeywordsAndWarnsWhenTheModelIsUnavailable() {
    model.down = true;

    SearchResult result = search("leash");

    assertThat(headingPaths(result)).containsExactly("Walks");
    assertThat(result.warnings())
        .containsExactly("Searched by keywords only. The model is away. Call it back.");
  }

  @Test
  void neverComparesAQueryWithTheVectorsOfAnotherModel() {
    model.identity = "another";

    SearchResult result = search("automobile");

    assertThat(result.results()).isEmpty();
    assertThat(result.warnings()).singleElement().asString().contains("0 of 4", "blz embed acme");
    assertThat(model.queries).isEmpty();
  }

  @Test
  void unchangedPagesKeepTheirVectorsWhileASyncAwaitsItsEmbedding() throws IOException {
    search("puppy");
    fixture.publish("acme", page("bakery", "Baking", "Add yeast."), DOGS);
    markSemantic("acme");

    assertThat(headingPaths(search("puppy"))).containsExactly("Walks");
    assertThat(headingPaths(search("automobile"))).isEmpty();
    assertThat(search("loaf").warnings()).singleElement().asString().contains("1 of 2");

    embed("acme");

    assertThat(headingPaths(search("loaf"))).containsExactly("Baking");
  }

  @Test
  void aRebuiltIndexKeepsItsVectors() {
    search("puppy");
    AtomicFiles.deleteTree(fixture.library.get("acme").path().resolve("index"));

    assertThat(headingPaths(search("puppy"))).first().isEqualTo("Walks");
  }

  @Test
  void answersByKeywordsWhenTheVectorsAreDeleted() {
    search("puppy");
    AtomicFiles.deleteTree(fixture.library.get("acme").path().resolve("vectors"));

    SearchResult result = search("leash");

    assertThat(headingPaths(result)).containsExactly("Walks");
    assertThat(result.warnings()).singleElement().asString().contains("blz embed acme");
  }

  @Test
  void findsTheEntriesOfAnIndex() throws IOException {
    IndexEntry entry =
        new IndexEntry("Baking", TestLibrary.SITE + "bake", "All about yeast", List.of());
    fixture.publish(
        "links",
        new SiteIndex(TestLibrary.SITE, null, null, List.of(entry)),
        Layout.ASSEMBLED,
        List.of());
    embed("links");

    assertThat(headingPaths(search("loaf", request -> request.reach = Reach.INDEX)))
        .containsExactly("Baking");
  }

  @Test
  void theGraphOfALargeSourceFindsTheNearestChunk() throws IOException {
    String sections =
        IntStream.range(0, 1700)
            .mapToObj(
                n ->
                    "## Part "
                        + n
                        + "\n\n"
                        + (n == 900 ? "A leash." : n % 2 == 0 ? "A car." : "A car and a dog."))
            .collect(Collectors.joining("\n\n"));
    fixture.publish("acme", page("big", "Big", sections));
    embed("acme");

    assertThat(headingPaths(search("puppy"))).first().isEqualTo("Big > Part 900");
    assertThat(headingPaths(search("puppy -leash"))).isNotEmpty().doesNotContain("Big > Part 900");
  }
}
