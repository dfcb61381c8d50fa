package dev.blz.library.rank;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.IndexField;
import dev.blz.library.index.Postings;
import dev.blz.library.query.Query;
import dev.blz.library.query.Reach;
import dev.blz.library.words.NameNormalizer;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The chunks that have a query's words, scored by them.
 *
 * @param weights of each word, as it is spelled in the chunks, for choosing what to show of a hit
 */
public record LexicalRanking(Scores scores, Map<String, Match> weights) {
  /** How much a chunk's page counts beside the chunk itself. */
  private static final float PAGE = 0.7f;

  private static final float WHOLE_TITLE = 0.6f;
  private static final float WHOLE_HEADING = 0.3f;

  /** Reading positions is slow, so only this many of the best chunks are judged on nearness. */
  private static final int SHORTLIST = 40;

  /** A word of the query, and how much finding it says. */
  public record Match(String stem, float weight) {}

  /** Scores the admitted chunks, which {@link ChunkFilter} gives. */
  public static LexicalRanking of(SourceCollection pool, Query query, Reach reach, BitSet admitted)
      throws IOException {
    TermScores terms = new TermScores(pool, reach);
    for (QueryTerm term : QueryTerm.of(query)) {
      terms.add(term);
    }
    Scores scores = new Scores(new float[pool.chunks()]);
    List<String> name = NameNormalizer.stems(query.words());
    float rarity = (float) terms.rarities().values().stream().mapToDouble(Float::doubleValue).sum();
    terms.forEachSource(
        source -> {
          SourceCollection.Member member = source.member();
          combine(source, admitted, scores.values());
          member
              .postings()
              .named(IndexField.TITLE, name, bonus(member, WHOLE_TITLE * rarity, scores.values()));
          member
              .postings()
              .named(
                  IndexField.HEADING, name, bonus(member, WHOLE_HEADING * rarity, scores.values()));
        });
    int[] shortlist = scores.best(SHORTLIST);
    ProximityScorer nearness = new ProximityScorer(query, terms.rarities());
    for (SourceCollection.Member member : pool.members()) {
      nearness.reward(member, shortlist, scores.values());
    }
    Map<String, Match> weights = new HashMap<>();
    terms
        .stemsByForm()
        .forEach(
            (form, stem) ->
                weights.put(form, new Match(stem, terms.rarities().getOrDefault(stem, 0f))));
    return new LexicalRanking(scores, weights);
  }

  private static void combine(SourceScores terms, BitSet admitted, float[] scores) {
    ChunkIndex index = terms.member().index();
    int base = terms.member().chunkBase();
    for (int chunk = 0, end = index.chunks(); chunk < end; chunk++) {
      float own = terms.ofChunk(chunk);
      if (own > 0 && admitted.get(base + chunk)) {
        scores[base + chunk] =
            index.standing(chunk) * (own + PAGE * terms.ofOwner(index.ownerOf(chunk)));
      }
    }
  }

  private static Postings.Counts bonus(
      SourceCollection.Member member, float amount, float[] scores) {
    return (chunk, count) -> {
      if (scores[member.chunkBase() + chunk] > 0) {
        scores[member.chunkBase() + chunk] += member.index().standing(chunk) * amount;
      }
    };
  }
}
