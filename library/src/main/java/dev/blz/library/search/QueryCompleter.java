package dev.blz.library.search;

import dev.blz.library.error.BlzException;
import dev.blz.library.rank.SourceCollection;
import dev.blz.library.rank.Vocabulary;
import dev.blz.library.rank.WordCompleter;
import dev.blz.library.store.IndexedSource;
import dev.blz.library.store.Library;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** Completes a query's last word from the words of some sources, for search as you type. */
public record QueryCompleter(Library library) {
  /** An empty list of aliases means all. A query that ends in a space is returned as it is. */
  public String complete(String query, List<String> aliases) {
    List<IndexedSource> sources = new ArrayList<>();
    try {
      for (String alias : aliases.isEmpty() ? library.aliases() : aliases) {
        sources.add(library.indexed(alias));
      }
      return new WordCompleter(new Vocabulary(new SourceCollection(sources))).complete(query);
    } catch (BlzException | UncheckedIOException unreadable) {
      // The search that follows repairs or reports the source.
      return query;
    } finally {
      sources.forEach(IndexedSource::close);
    }
  }
}
