package dev.blz.library.search;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.rank.Scores;
import dev.blz.library.rank.SourceCollection;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.IndexedSource;
import dev.blz.library.vectors.QueryModel;
import dev.blz.library.vectors.VectorIndex;
import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The vector search of one query. A failure becomes a warning, and keywords alone then rank. */
final class VectorSearch {
  private final VectorSearchCache cache;
  private final SourceCollection collection;
  private final Settings settings;

  /** A query that is tried in two spellings gives each warning once. */
  private final Set<String> warnings = new LinkedHashSet<>();

  /**
   * The similarity of the chunks to a query.
   *
   * @param cosines of the nearest chunks, and zero for the others
   * @param embedded the chunks that have a vector
   */
  record Similarities(Scores cosines, BitSet embedded) {}

  VectorSearch(VectorSearchCache cache, SourceCollection collection, Settings settings) {
    this.cache = cache;
    this.collection = collection;
    this.settings = settings;
  }

  Set<String> warnings() {
    return warnings;
  }

  /** Returns empty if no source has usable vectors. */
  Optional<Similarities> similarities(String text, BitSet accepted) {
    List<SourceCollection.Member> semantic =
        collection.members().stream()
            .filter(member -> member.source().facts().recipe().semantic())
            .toList();
    if (semantic.isEmpty() || accepted.isEmpty() || text.isBlank()) {
      return Optional.empty();
    }
    try {
      return search(semantic, text, accepted);
    } catch (BlzException e) {
      String hint = requireNonNullElse(e.problem().hint(), "");
      warnings.add(("Searched by keywords only. " + e.getMessage() + " " + hint).strip());
    } catch (IOException e) {
      warnings.add("Searched by keywords only. The vectors cannot be read: " + e);
    }
    return Optional.empty();
  }

  private Optional<Similarities> search(
      List<SourceCollection.Member> members, String text, BitSet accepted) throws IOException {
    QueryModel model = cache.models.forSettings(settings);
    Similarities similarities =
        new Similarities(new Scores(new float[collection.chunks()]), new BitSet());
    float[] query = null;
    for (SourceCollection.Member member : members) {
      IndexedSource source = new IndexedSource(member.source(), member.index());
      try (VectorIndex vectors = cache.vectors.acquire(source, model.identity()).orElse(null)) {
        int embeddedCount = vectors == null ? 0 : vectors.embeddedCount();
        warnOfMissingVectors(member, embeddedCount);
        if (vectors != null && embeddedCount > 0) {
          // Embed the query this late, so that it goes to a service only if there are vectors.
          query = query == null ? model.embedQuery(text) : query;
          addNearest(member, vectors, query, accepted, similarities);
        }
      }
    }
    return query == null ? Optional.empty() : Optional.of(similarities);
  }

  private static void addNearest(
      SourceCollection.Member member,
      VectorIndex vectors,
      float[] query,
      BitSet accepted,
      Similarities similarities)
      throws IOException {
    if (query.length != vectors.dimensions()) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The model is no longer the one that embedded " + member.source().alias() + ".",
          null);
    }
    int base = member.chunkBase();
    float[] cosines = vectors.nearest(query, chunk -> accepted.get(base + chunk)).values();
    System.arraycopy(cosines, 0, similarities.cosines().values(), base, cosines.length);
    for (int chunk = 0; chunk < member.index().chunks(); chunk++) {
      similarities.embedded().set(base + chunk, vectors.hasVector(chunk));
    }
  }

  /** A source that is still being crawled has a warning of its own. */
  private void warnOfMissingVectors(SourceCollection.Member member, int embeddedCount) {
    String alias = member.source().alias();
    int total = member.index().chunks();
    if (embeddedCount != total && !member.source().growing()) {
      warnings.add(
          ("%s has vectors from the configured model for %d of %d passages; the others were searched"
                  + " by keywords only. Unless it is being embedded, run `blz embed %s`.")
              .formatted(alias, embeddedCount, total, alias));
    }
  }
}
