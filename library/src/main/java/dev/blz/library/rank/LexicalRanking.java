package dev.blz.library.rank;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.IndexField;
import dev.blz.library.index.Postings;
import dev.blz.library.query.Query;
import dev.blz.library.query.Reach;
import dev.blz.library.words.NameNormalizer;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Map;

/**
 * Keyword scores: BM25F times the chunk's prior, with boosts for exact titles and for proximity.
 *
 * @param weights the query's term for each matched form, used to choose and highlight snippets
 * @param idfs the weighted inverse document frequency of each of the query's stems
 * @param missing the query's words that no source has
 */
public record LexicalRanking(
    Scores scores,
    Map<String, WeightedTerm> weights,
    Map<String, Float> idfs,
    List<String> missing) {
  /** The weight of the whole page's score, relative to the chunk's own. */
  private static final float PAGE_WEIGHT = 0.7f;

  private static final float EXACT_TITLE_BOOST = 0.6f;
  private static final float EXACT_HEADING_BOOST = 0.3f;

  /** Reading positions is slow, so only this many top chunks are rescored by proximity. */
  private static final int RESCORE_WINDOW = 40;

  /**
   * The query's term that a form matches.
   *
   * @param weight the term's weighted inverse document frequency
   * @param share how much of a match the form is: 1 as typed, and less for another form or a
   *     synonym
   */
  public record WeightedTerm(String stem, float weight, float share) {}

  /** Scores the chunks that {@link ChunkFilter} accepted. */
  public static LexicalRanking of(
      SourceCollection collection, Query query, Reach reach, BitSet accepted) throws IOException {
    CollectionScorer scorer = new CollectionScorer(collection, reach);
    for (QueryTerm term : QueryTerm.of(query, new QueryExpansion(collection))) {
      scorer.add(term);
    }
    Scores scores = new Scores(new float[collection.chunks()]);
    List<String> name = NameNormalizer.stems(query.words());
    float idfSum = (float) scorer.idfs().values().stream().mapToDouble(Float::doubleValue).sum();
    scorer.forEachSource(
        source -> {
          SourceCollection.Member member = source.member();
          Postings postings = member.postings();
          float[] values = scores.values();
          combine(source, accepted, values);
          postings.exactNames(
              IndexField.TITLE, name, boost(member, EXACT_TITLE_BOOST * idfSum, values));
          postings.exactNames(
              IndexField.HEADING, name, boost(member, EXACT_HEADING_BOOST * idfSum, values));
        });
    int[] topChunks = scores.top(RESCORE_WINDOW);
    ProximityScorer proximity = new ProximityScorer(query, scorer.idfs());
    for (SourceCollection.Member member : collection.members()) {
      proximity.rescore(member, topChunks, scores.values());
    }
    return new LexicalRanking(scores, scorer.matches(), scorer.idfs(), scorer.missing());
  }

  private static void combine(Bm25Scorer scorer, BitSet accepted, float[] scores) {
    ChunkIndex index = scorer.member().index();
    int base = scorer.member().chunkBase();
    for (int chunk = 0, end = index.chunks(); chunk < end; chunk++) {
      float chunkScore = scorer.chunkScore(chunk);
      if (chunkScore > 0 && accepted.get(base + chunk)) {
        scores[base + chunk] =
            index.prior(chunk)
                * (chunkScore + PAGE_WEIGHT * scorer.parentScore(index.parentOf(chunk)));
      }
    }
  }

  private static Postings.FrequencyConsumer boost(
      SourceCollection.Member member, float amount, float[] scores) {
    return (chunk, frequency) -> {
      if (scores[member.chunkBase() + chunk] > 0) {
        scores[member.chunkBase() + chunk] += member.index().prior(chunk) * amount;
      }
    };
  }
}
