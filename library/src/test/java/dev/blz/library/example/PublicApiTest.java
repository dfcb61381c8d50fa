package dev.blz.library.example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.blz.library.answer.Answer;
import dev.blz.library.assembly.LineRange;
import dev.blz.library.assembly.PageText;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.catalog.Checkup;
import dev.blz.library.catalog.Listing;
import dev.blz.library.catalog.SourceInfo;
import dev.blz.library.citation.Citation;
import dev.blz.library.citation.Retrieval;
import dev.blz.library.citation.Retriever;
import dev.blz.library.citation.Surroundings;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.history.Differ;
import dev.blz.library.history.Difference;
import dev.blz.library.markdown.LineKind;
import dev.blz.library.outline.Outline;
import dev.blz.library.outline.Outliner;
import dev.blz.library.page.Page;
import dev.blz.library.query.Levels;
import dev.blz.library.query.Reach;
import dev.blz.library.search.Hit;
import dev.blz.library.search.SearchRequest;
import dev.blz.library.search.SearchResult;
import dev.blz.library.search.Searcher;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.store.Library;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.Revision;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.Source;
import dev.blz.library.store.TestLibrary;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Uses the released Java API from outside its packages, as a user's program does. If a rename or a
 * move forces a change to this file, it breaks those programs too, so undo it instead.
 */
class PublicApiTest {
  private Home home;
  private Library library;

  @BeforeEach
  void open(@TempDir Path folder) {
    try (TestLibrary fixture = new TestLibrary(folder)) {
      fixture.publish("acme", TestLibrary.page("jobs", "Jobs", "## Retries\n\nA job runs once."));
      fixture.publish("acme", TestLibrary.page("jobs", "Jobs", "## Retries\n\nA job runs twice."));
    }
    home = Home.locate(Map.of("BLZ_HOME", folder.toString()), folder);
    library = Library.open(home);
  }

  @AfterEach
  void close() {
    library.close();
  }

  @Test
  void searchesAndReadsTheCitationOfAHit() {
    SearchRequest request = new SearchRequest("retry", Settings.load(home, Map.of()));
    request.sources = library.aliases();
    request.reach = Reach.EVERYTHING;
    request.levels = Levels.ALL;
    request.limit = 1;

    SearchResult result = new Searcher(library).search(request);
    Hit hit = result.results().get(0);
    Retrieval retrieval =
        new Retriever(library)
            .get(List.of(Citation.parse(hit.citation())), Surroundings.NONE, null);

    assertThat(hit.headingPath()).containsExactly("Jobs", "Retries");
    assertThat(hit.provenance().revision()).isEqualTo(2);
    Retrieval.Range range = retrieval.requests().get(0).allRanges().get(0);
    assertThat(range.snippet()).contains(hit.snippet(), "A job runs twice.");
    assertThat(range.url()).isEqualTo(hit.url());
  }

  @Test
  void answersWithinABudget() {
    SearchRequest request = new SearchRequest("retry", Settings.load(home, Map.of()));

    Answer answer = new Searcher(library).answer(request, Answer.DEFAULT_TOKENS);

    assertThat(answer.notes()).isEmpty();
    assertThat(answer.markdown()).isEqualTo(answer.passages()).endsWith("A job runs twice.");
  }

  @Test
  void readsAnEarlierRevision() {
    Source source = library.get("acme");
    SourceFacts facts = source.facts();
    RevisionInfo oldest = source.revisions().get(0);
    Revision revision = source.content(oldest.number());
    PageRef ref = revision.pages().get(0);
    Page page = revision.page(0);
    PageText text = revision.text(0);
    LineRange lines = revision.linesOf(0);

    assertThat(facts.name()).isEqualTo("Acme");
    assertThat(ref.id()).isEqualTo(page.id());
    assertThat(page.markdown()).endsWith("A job runs once.");
    assertThat(revision.lines(lines)).isEqualTo(text.lines());
    assertThat(text.kind(1)).isEqualTo(LineKind.HEADING);
    assertThat(Citation.pinned(source.alias(), oldest.number(), lines)).startsWith("acme@1:");
  }

  @Test
  void listsOutlinesAndCompares() {
    Catalog catalog = new Catalog(library, Clock.systemUTC());
    Listing listing = catalog.list().get(0);
    SourceInfo info = catalog.info(listing.alias());
    Checkup checkup = catalog.check("acme");
    Outline outline =
        new Outliner(library).outline(List.of("acme"), Levels.parse("2"), "", null, 1);
    Difference difference = new Differ(library).diff("acme", null, null);

    assertThat(info.pages()).isEqualTo(1);
    assertThat(checkup.status()).isEqualTo(Checkup.Status.HEALTHY);
    assertThat(outline.entries()).extracting(Outline.Entry::anchor).containsExactly("retries");
    assertThat(difference.modified().get(0).diff()).contains("+A job runs twice.");
  }

  @Test
  void explainsAFailure() {
    Problem problem = catchThrowableOfType(BlzException.class, () -> library.get("amce")).problem();

    assertThat(problem.code()).isEqualTo(ErrorCode.NOT_FOUND);
    assertThat(problem.message()).contains("amce");
  }
}
