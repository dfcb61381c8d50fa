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
import org.apache.lucene.util.IOConsumer;

/** Scores a query's terms in every source, with the IDF of the whole collection. */
final class CollectionScorer {
  /** With fewer sources, scheduling parallel work takes longer than scoring them. */
  private static final int MIN_SOURCES_FOR_PARALLEL = 8;

  private final SourceCollection collection;
  private final List<Bm25Scorer> sources;
  private final Map<String, Float> idfs = new HashMap<>();
  private final Map<String, String> stemsByForm = new ConcurrentHashMap<>();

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
    forEachSource(
        source -> source.collect(term, form -> stemsByForm.putIfAbsent(form, term.stem())));
    int chunkDocFreq = sources.stream().mapToInt(Bm25Scorer::chunkDocFreq).sum();
    int parentDocFreq = sources.stream().mapToInt(Bm25Scorer::parentDocFreq).sum();
    float chunkIdf = term.weight() * idf(chunkDocFreq, collection.chunks());
    float parentIdf = term.weight() * idf(parentDocFreq, collection.parents());
    idfs.put(term.stem(), chunkIdf);
    forEachSource(source -> source.score(chunkIdf, parentIdf));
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

  /** Maps each matched form to the query's stem that matched it. */
  Map<String, String> stemsByForm() {
    return stemsByForm;
  }

  private static float idf(int docFreq, int docCount) {
    return (float) Math.log1p((docCount - docFreq + 0.5) / (docFreq + 0.5));
  }
}
