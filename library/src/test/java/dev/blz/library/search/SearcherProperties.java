package dev.blz.library.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.library.answer.Answer;
import dev.blz.library.assembly.Layout;
import dev.blz.library.citation.Citation;
import dev.blz.library.citation.Retrieval;
import dev.blz.library.citation.Retriever;
import dev.blz.library.citation.Surroundings;
import dev.blz.library.citation.Tokens;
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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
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
      @ForAll("pages") List<String> texts, @ForAll Layout layout, @ForAll boolean strict) {
    publish(texts, layout);
    List<String> export = fixture.lines("acme");
    assertThat(fixture.verify("acme").isSound()).isTrue();

    List<Hit> hits = new ArrayList<>();
    for (String query : List.of("title", "retry policy", "effect --force", "設定 cafe ->>")) {
      SearchRequest request = request(query, "acme");
      request.limit = 100;
      request.related = true;
      request.strictMaxChars = strict;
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
      assertThat(hit.snippet()).isNotBlank().hasSizeLessThanOrEqualTo(strict ? 200 : 1000);
    }
  }

  @Property(seed = "8", tries = 60)
  void anAnswerKeepsItsBudgetAndEachOfItsLinesIsInWhatItCites(
      @ForAll("pages") List<String> texts,
      @ForAll Layout layout,
      @ForAll @IntRange(min = 60, max = 900) int budget) {
    publish(texts, layout);
    List<String> export = fixture.lines("acme");
    Pattern header = Pattern.compile("## .* \\(acme@\\d+:(\\d+)-(\\d+)\\)", Pattern.DOTALL);

    for (String query : List.of("retry policy", "--force", "max_wal_size", "設定 cafe")) {
      Answer answer = new Searcher(fixture.library).answer(request(query, "acme"), budget);

      assertThat(Tokens.in(answer.markdown())).isLessThanOrEqualTo(budget);
      String cited = "";
      Set<Integer> starts = new HashSet<>();
      for (String line : answer.passages().split("\n", -1)) {
        Matcher citation = header.matcher(line);
        if (citation.matches()) {
          int first = Integer.parseInt(citation.group(1));
          cited = String.join("\n", export.subList(first - 1, Integer.parseInt(citation.group(2))));
          assertThat(starts.add(first)).as(answer.markdown()).isTrue();
        } else if (!line.startsWith("### ") && !line.endsWith("too long to show here.]")) {
          assertThat(isSubsequence(line.replaceAll("[\\s…|-]", ""), cited))
              .as("%s in %s", line, cited)
              .isTrue();
        }
      }
    }
  }

  private static boolean isSubsequence(String shown, String cited) {
    int at = -1;
    for (int index = 0; index < shown.length(); index++) {
      at = cited.indexOf(shown.charAt(index), at + 1);
      if (at < 0) {
        return false;
      }
    }
    return true;
  }

  private void publish(List<String> texts, Layout layout) {
    List<Page> pages =
        IntStream.range(0, texts.size())
            .mapToObj(n -> TestLibrary.page("p" + n % 3, "Title", texts.get(n)))
            .toList();
    fixture.publish("acme", null, layout, pages);
  }

  @Property(seed = "8", tries = 1500)
  void noQueryThrows(@ForAll("queries") String query, @ForAll Reach reach) {
    SearchRequest request = request(query, "fixed");
    request.reach = reach;

    SearchResult result = new Searcher(fixture.library).search(request);

    assertThat(result.results()).hasSize(result.totalResults());
    assertThat(new Searcher(fixture.library).answer(request, 200).markdown()).isNotBlank();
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
