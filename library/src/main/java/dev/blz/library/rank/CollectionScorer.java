package dev.blz.library.rank;

import dev.blz.library.index.IndexField;
import dev.blz.library.query.Reach;
import dev.blz.library.rank.LexicalRanking.WeightedTerm;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import org.apache.lucene.util.IOConsumer;

/** Scores a query's terms in every source, with the IDF of the whole collection. */
final class CollectionScorer {
  /** With fewer sources, scheduling parallel work takes longer than scoring them. */
  private static final int MIN_SOURCES_FOR_PARALLEL = 8;

  /** A rare word with a common synonym is less telling than its own frequency suggests. */
  private static final float VARIANT_DOC_WEIGHT = 0.3f;

  private final SourceCollection collection;
  private final List<Bm25Scorer> sources;
  private final Map<String, Float> idfs = new HashMap<>();
  private final Map<String, WeightedTerm> matches = new HashMap<>();
  private final List<String> missing = new ArrayList<>();

  CollectionScorer(SourceCollection collection, Reach reach) {
    this.collection = collection;
    Map<IndexField, Float> averageLengths = new EnumMap<>(IndexField.class);
    ChunkFilter.searchedFields(reach)
        .forEach(field -> averageLengths.put(field, collection.averageLength(field)));
    float averageParentLength = collection.averageParentLength();
    sources =
        collection.members().stream()
            .map(member -> new Bm25Scorer(member, reach, averageLengths, averageParentLength))
            .toList();
  }

  void add(QueryTerm term) {
    Map<String, Float> forms = new ConcurrentHashMap<>();
    BiConsumer<String, Float> matched = (form, weight) -> forms.merge(form, weight, Math::max);
    forEachSource(source -> source.collect(term, matched));
    int chunkDocFreq = sum(Bm25Scorer::chunkDocFreq);
    int parentDocFreq = sum(Bm25Scorer::parentDocFreq);
    forEachSource(source -> source.collectVariants(term, matched));
    float chunkIdf =
        term.weight() * idf(chunkDocFreq, sum(Bm25Scorer::chunkDocFreq), collection.chunks());
    float parentIdf =
        term.weight() * idf(parentDocFreq, sum(Bm25Scorer::parentDocFreq), collection.parents());
    idfs.put(term.stem(), chunkIdf);
    forms.forEach(
        (form, share) ->
            matches.merge(
                form,
                new WeightedTerm(term.stem(), chunkIdf, share),
                (first, again) -> first.share() >= again.share() ? first : again));
    if (forms.isEmpty()) {
      missing.add(term.form());
    }
    forEachSource(source -> source.score(chunkIdf, parentIdf));
  }

  private int sum(ToIntFunction<Bm25Scorer> count) {
    return sources.stream().mapToInt(count).sum();
  }

  /** Runs the action for each source, in parallel if there are many. */
  void forEachSource(IOConsumer<Bm25Scorer> action) {
    (sources.size() < MIN_SOURCES_FOR_PARALLEL ? sources.stream() : sources.parallelStream())
        .forEach(
            source -> {
              try {
                action.accept(source);
              } catch (IOException e) {
                throw new UncheckedIOException(e);
              }
            });
  }

  /** Returns each stem's inverse document frequency among chunks, times its boost. */
  Map<String, Float> idfs() {
    return idfs;
  }

  /** Maps each matched form to the query's term that matched it. */
  Map<String, WeightedTerm> matches() {
    return matches;
  }

  /** Returns the query's words that matched nothing. */
  List<String> missing() {
    return missing;
  }

  private static float idf(int ownDocFreq, int withVariants, int docCount) {
    double docFreq = ownDocFreq + VARIANT_DOC_WEIGHT * (withVariants - ownDocFreq);
    return (float) Math.log1p((docCount - docFreq + 0.5) / (docFreq + 0.5));
  }
}
