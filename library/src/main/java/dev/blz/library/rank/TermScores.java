package dev.blz.library.rank;

import dev.blz.library.index.IndexField;
import dev.blz.library.query.Reach;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Scores a query's terms in every source of a pool, by how rare each is in all of them together.
 */
final class TermScores {
  /** With fewer sources, handing some to another core takes longer than scoring them. */
  private static final int SOURCES_WORTH_SHARING = 8;

  private final SourceCollection pool;
  private final List<SourceScores> sources;
  private final Map<String, Float> rarities = new HashMap<>();
  private final Map<String, String> stemsByForm = new ConcurrentHashMap<>();

  interface Work {
    void on(SourceScores source) throws IOException;
  }

  TermScores(SourceCollection pool, Reach reach) {
    this.pool = pool;
    Map<IndexField, Float> averageLengths = new EnumMap<>(IndexField.class);
    ChunkFilter.zones(reach).forEach(zone -> averageLengths.put(zone, pool.averageLength(zone)));
    float averageOwnerLength = pool.averageOwnerLength();
    sources =
        pool.members().stream()
            .map(member -> new SourceScores(member, reach, averageLengths, averageOwnerLength))
            .toList();
  }

  void add(QueryTerm term) {
    forEachSource(source -> source.count(term, form -> stemsByForm.putIfAbsent(form, term.stem())));
    float inChunks =
        term.weight()
            * rarity(sources.stream().mapToInt(SourceScores::chunksWithTerm).sum(), pool.chunks());
    float inOwners =
        term.weight()
            * rarity(sources.stream().mapToInt(SourceScores::ownersWithTerm).sum(), pool.owners());
    rarities.put(term.stem(), inChunks);
    forEachSource(source -> source.score(inChunks, inOwners));
  }

  /** Works on the sources, many of them at once. */
  void forEachSource(Work work) {
    (sources.size() < SOURCES_WORTH_SHARING ? sources.stream() : sources.parallelStream())
        .forEach(
            source -> {
              try {
                work.on(source);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  /** The weight that each stem turned out to have. */
  Map<String, Float> rarities() {
    return rarities;
  }

  /** Each form that was found, with the query's stem that found it. */
  Map<String, String> stemsByForm() {
    return stemsByForm;
  }

  private static float rarity(int having, int all) {
    return (float) Math.log1p((all - having + 0.5) / (having + 0.5));
  }
}
