package dev.blz.activities.embedding;

import dev.blz.library.assembly.Layout;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.source.Strategy;
import dev.blz.library.store.Library;
import dev.blz.library.store.Source;
import dev.blz.library.write.LibraryWriter;
import dev.blz.library.write.Publication;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A temporary library with one source, {@code acme}. */
final class EmbeddingFixture implements AutoCloseable {
  static final String ALIAS = "acme";
  static final String SITE = "https://acme.test/";

  final Home home;
  final Library library;
  final LibraryWriter writer;

  EmbeddingFixture(Home home) {
    this.home = home;
    library = Library.open(home);
    writer = LibraryWriter.lock(library);
  }

  static Page page(String title, String markdown) {
    return Page.of(SITE + title, title, markdown);
  }

  void publish(List<Page> pages) {
    SourceFacts facts =
        library
            .find(ALIAS)
            .map(Source::facts)
            .orElse(
                SourceFacts.of(
                    ALIAS,
                    Recipe.of(Origin.of(Origin.Kind.SITE, SITE)),
                    Strategy.DISCOVER,
                    "Acme"));
    List<PageId> ids = pages.stream().map(page -> writer.store(ALIAS, page)).toList();
    writer.publish(new Publication(facts, null, Layout.ASSEMBLED, ids, Map.of()));
  }

  EmbeddingProgress embed(Map<String, String> variables) {
    return embed(variables, Duration.ofHours(1));
  }

  EmbeddingProgress embed(Map<String, String> variables, Duration budget) {
    try (SourceEmbedder embedding = new SourceEmbedder(Settings.load(home, variables), writer)) {
      return embedding.embedSome(ALIAS, budget);
    }
  }

  @Override
  public void close() {
    writer.close();
    library.close();
  }
}
