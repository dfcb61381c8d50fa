package dev.blz.library.search;

import dev.blz.library.query.Query;
import dev.blz.library.query.Reach;
import dev.blz.library.rank.ChunkFilter;
import dev.blz.library.rank.LexicalRanking;
import dev.blz.library.rank.PathFilter;
import dev.blz.library.rank.ScoreFusion;
import dev.blz.library.rank.Scores;
import dev.blz.library.rank.SourceCollection;
import dev.blz.library.search.VectorSearch.Similarities;
import java.io.IOException;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The keyword scores and the vector similarities of one query.
 *
 * @param similarities null if only keywords are used
 */
record Ranking(Query query, LexicalRanking lexical, @Nullable Similarities similarities) {
  static Ranking of(
      SourceCollection collection, Query query, SearchRequest request, VectorSearch vectors)
      throws IOException {
    BitSet accepted =
        new ChunkFilter(query, request.reach, request.levels, new PathFilter(request.paths))
            .accepted(collection);
    LexicalRanking lexical = LexicalRanking.of(collection, query, request.reach, accepted);
    // A vector stands for a whole chunk, so it cannot help a search of headings.
    boolean keywordsOnly =
        request.lexical || request.reach == Reach.HEADINGS || ScoreFusion.isLookup(query, lexical);
    Similarities similarities =
        keywordsOnly ? null : vectors.similarities(query.text(), accepted).orElse(null);
    return new Ranking(query, lexical, similarities);
  }

  Scores scores(SourceCollection collection) {
    return similarities == null
        ? lexical.scores()
        : ScoreFusion.fuse(
            collection, query, lexical, similarities.cosines(), similarities.embedded());
  }

  /** Whether this corrected query beats the typed one, whose unknown word may be a synonym. */
  boolean improvesOn(Ranking typed) {
    return lexical.scores().hitCount() > 0
        && (similarities == null
            || typed.similarities == null
            || similarities.cosines().max() >= typed.similarities.cosines().max());
  }
}
