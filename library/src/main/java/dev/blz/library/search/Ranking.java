package dev.blz.library.search;

import dev.blz.library.query.Query;
import dev.blz.library.query.Reach;
import dev.blz.library.rank.ChunkFilter;
import dev.blz.library.rank.LexicalRanking;
import dev.blz.library.rank.ScoreFusion;
import dev.blz.library.rank.Scores;
import dev.blz.library.rank.SourceCollection;
import dev.blz.library.search.VectorSearch.Likeness;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * What the words of a query and its meaning say of each chunk.
 *
 * @param likeness null if the words alone count
 */
record Ranking(Query query, LexicalRanking words, @Nullable Likeness likeness) {
  static Ranking of(SourceCollection pool, Query query, SearchRequest request, VectorSearch vectors)
      throws IOException {
    BitSet admitted = ChunkFilter.admitted(pool, query, request.reach, request.levels);
    LexicalRanking words = LexicalRanking.of(pool, query, request.reach, admitted);
    // A vector is of a whole passage, and says nothing of its heading alone.
    boolean wordsAlone =
        request.lexical || request.reach == Reach.HEADINGS || ScoreFusion.isLookup(query, words);
    return new Ranking(
        query, words, wordsAlone ? null : vectors.of(query.text(), admitted).orElse(null));
  }

  Scores scores(SourceCollection pool) {
    return likeness == null
        ? words.scores()
        : ScoreFusion.of(pool, query, words, likeness.cosines(), likeness.embedded());
  }

  /** A word that the sources lack may be no typo, but another name for what they have. */
  boolean improvesOn(Ranking typed) {
    return words.scores().hits() > 0
        && (likeness == null
            || typed.likeness == null
            || likeness.cosines().highest() >= typed.likeness.cosines().highest());
  }
}
