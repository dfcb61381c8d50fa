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

/**
 * The search by meaning of one query. Whatever keeps it from working becomes a warning, and leaves
 * the ranking to the words.
 */
final class VectorSearch {
  private final VectorSearchCache meanings;
  private final SourceCollection pool;
  private final Settings settings;

  /** A query that is tried in two spellings gives each warning once. */
  private final Set<String> warnings = new LinkedHashSet<>();

  /**
   * What the vectors say of a query.
   *
   * @param cosines of the nearest chunks, and zero for the others
   * @param embedded the chunks that have a vector
   */
  record Likeness(Scores cosines, BitSet embedded) {}

  VectorSearch(VectorSearchCache meanings, SourceCollection pool, Settings settings) {
    this.meanings = meanings;
    this.pool = pool;
    this.settings = settings;
  }

  Set<String> warnings() {
    return warnings;
  }

  /** Empty if no source has vectors that can be used. */
  Optional<Likeness> of(String text, BitSet admitted) {
    List<SourceCollection.Member> semantic =
        pool.members().stream()
            .filter(member -> member.source().facts().recipe().semantic())
            .toList();
    if (semantic.isEmpty() || admitted.isEmpty() || text.isBlank()) {
      return Optional.empty();
    }
    try {
      return search(semantic, text, admitted);
    } catch (BlzException e) {
      warnings.add(
          ("Searched by keywords only. "
                  + e.getMessage()
                  + " "
                  + requireNonNullElse(e.problem().hint(), ""))
              .strip());
    } catch (IOException e) {
      warnings.add("Searched by keywords only. The vectors cannot be read: " + e);
    }
    return Optional.empty();
  }

  private Optional<Likeness> search(
      List<SourceCollection.Member> members, String text, BitSet admitted) throws IOException {
    QueryModel model = meanings.models.chosenBy(settings);
    Likeness likeness = new Likeness(new Scores(new float[pool.chunks()]), new BitSet());
    float[] query = null;
    for (SourceCollection.Member member : members) {
      IndexedSource source = new IndexedSource(member.source(), member.index());
      try (VectorIndex vectors = meanings.vectors.acquire(source, model.identity()).orElse(null)) {
        int covered = vectors == null ? 0 : vectors.covered();
        shortfall(member, covered).ifPresent(warnings::add);
        if (vectors != null && covered > 0) {
          // Only now, so that a service is sent no query that it cannot help with.
          query = query == null ? model.ofQuery(text) : query;
          addNearest(member, vectors, query, admitted, likeness);
        }
      }
    }
    return query == null ? Optional.empty() : Optional.of(likeness);
  }

  private static void addNearest(
      SourceCollection.Member member,
      VectorIndex vectors,
      float[] query,
      BitSet admitted,
      Likeness likeness)
      throws IOException {
    if (query.length != vectors.dimensions()) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The model is no longer the one that embedded " + member.source().alias() + ".",
          null);
    }
    int base = member.chunkBase();
    float[] cosines = vectors.nearest(query, chunk -> admitted.get(base + chunk)).values();
    System.arraycopy(cosines, 0, likeness.cosines().values(), base, cosines.length);
    for (int chunk = 0; chunk < member.index().chunks(); chunk++) {
      likeness.embedded().set(base + chunk, vectors.covers(chunk));
    }
  }

  /** A source that is still being crawled has a warning of its own. */
  private static Optional<String> shortfall(SourceCollection.Member member, int covered) {
    String alias = member.source().alias();
    int total = member.index().chunks();
    if (covered == total || member.source().growing()) {
      return Optional.empty();
    }
    return Optional.of(
        ("%s has vectors from the configured model for %d of %d passages; the others were searched"
                + " by keywords only. Unless it is being embedded, run `blz embed %s`.")
            .formatted(alias, covered, total, alias));
  }
}
