package dev.blz.library.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.assembly.Layout;
import dev.blz.library.citation.Citation;
import dev.blz.library.citation.Retrieval;
import dev.blz.library.citation.Retriever;
import dev.blz.library.citation.Surroundings;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.page.Page;
import dev.blz.library.query.Reach;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.TestLibrary;
import dev.blz.library.store.TextGenerators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterProperty;
import net.jqwik.api.lifecycle.BeforeProperty;

class SearcherProperties {
  private Path folder;
  private TestLibrary fixture;

  @BeforeProperty
  void open() throws IOException {
    folder = Files.createTempDirectory("blz-search");
    fixture = new TestLibrary(folder);
    fixture.publish(
        "fixed",
        TestLibrary.page(
            "a",
            "Title",
            "## Retry policy\n\nThe `useEffect` café retries --force 設定します a::b ->>"));
  }

  @AfterProperty
  void close() {
    fixture.close();
    AtomicFiles.deleteTree(folder);
  }

  @Property(seed = "8", tries = 60)
  void theCitationOfEveryHitHoldsItsSnippetAndEqualsThoseLinesOfTheExport(
      @ForAll("pages") List<String> texts, @ForAll Layout layout) {
    List<Page> pages =
        IntStream.range(0, texts.size())
            .mapToObj(n -> TestLibrary.page("p" + n % 3, "Title", texts.get(n)))
            .toList();
    fixture.publish("acme", null, layout, pages);
    List<String> export = fixture.lines("acme");
    assertThat(fixture.verify("acme").isSound()).isTrue();

    List<Hit> hits = new ArrayList<>();
    for (String query : List.of("title", "retry policy", "effect --force", "設定 cafe ->>")) {
      SearchRequest request = request(query, "acme");
      request.limit = 100;
      request.related = true;
      hits.addAll(new Searcher(fixture.library).search(request).results());
    }

    assertThat(hits).isNotEmpty();
    for (Hit hit : hits) {
      Retrieval.Request got =
          new Retriever(fixture.library)
              .get(List.of(Citation.parse(hit.citation())), Surroundings.NONE, null)
              .requests()
              .get(0);
      assertThat(got.lineStart() + "-" + got.lineEnd()).isEqualTo(hit.lines());
      assertThat(got.snippet())
          .contains(hit.snippet())
          .isEqualTo(String.join("\n", export.subList(got.lineStart() - 1, got.lineEnd())));
      assertThat(hit.snippet()).isNotBlank().hasSizeLessThanOrEqualTo(200);
    }
  }

  @Property(seed = "8", tries = 1500)
  void noQueryThrows(@ForAll("queries") String query, @ForAll Reach reach) {
    SearchRequest request = request(query, "fixed");
    request.reach = reach;

    SearchResult result = new Searcher(fixture.library).search(request);

    assertThat(result.results()).hasSize(result.totalResults());
  }

  @Provide
  Arbitrary<List<String>> pages() {
    return TextGenerators.markdown().map(text -> text + "\nretry").list().ofMinSize(1).ofMaxSize(5);
  }

  @Provide
  Arbitrary<String> queries() {
    return TextGenerators.queries();
  }

  private SearchRequest request(String query, String alias) {
    SearchRequest request = new SearchRequest(query, Settings.load(fixture.home, Map.of()));
    request.sources = List.of(alias);
    return request;
  }
}
