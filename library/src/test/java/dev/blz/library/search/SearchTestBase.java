package dev.blz.library.search;

import static dev.blz.library.store.TestLibrary.SITE;

import dev.blz.library.answer.Answer;
import dev.blz.library.citation.Citation;
import dev.blz.library.citation.Retriever;
import dev.blz.library.citation.Surroundings;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.TestLibrary;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A library of a test's own, and short ways to ask it. */
abstract class SearchTestBase {
  TestLibrary fixture;

  @BeforeEach
  void open(@TempDir Path folder) {
    fixture = new TestLibrary(folder);
  }

  @AfterEach
  void close() {
    fixture.close();
  }

  SearchRequest request(String query) {
    return new SearchRequest(query, Settings.load(fixture.home, Map.of()));
  }

  SearchResult search(String query) {
    return search(query, request -> {});
  }

  SearchResult search(String query, Consumer<SearchRequest> options) {
    SearchRequest request = request(query);
    options.accept(request);
    return new Searcher(fixture.library).search(request);
  }

  Answer answer(String query, int maxTokens) {
    return new Searcher(fixture.library).answer(request(query), maxTokens);
  }

  String read(String citation) {
    return new Retriever(fixture.library)
        .get(List.of(Citation.parse(citation)), Surroundings.NONE, null)
        .requests()
        .get(0)
        .snippet();
  }

  static List<String> paths(SearchResult result) {
    return result.results().stream().map(hit -> hit.url().replace(SITE, "")).toList();
  }
}
