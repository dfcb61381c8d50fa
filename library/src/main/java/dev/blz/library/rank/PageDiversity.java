package dev.blz.library.rank;

/** Keeps one page from filling the results: each further hit on a page counts for less. */
public final class PageDiversity {
  private static final float REPEAT_DECAY = 0.6f;

  /** The share of the score of a page's second hit that is added to its first. */
  private static final float SECOND_HIT_SHARE = 0.1f;

  private PageDiversity() {}

  /** Changes the scores in place. */
  public static void apply(SourceCollection collection, Scores scores) {
    for (SourceCollection.Member member : collection.members()) {
      for (int page = 0; page < member.index().pages(); page++) {
        apply(
            scores.values(),
            member.chunkBase() + member.index().firstChunk(page),
            member.chunkBase() + member.index().firstChunk(page + 1));
      }
    }
  }

  private static void apply(float[] scores, int start, int end) {
    int best = -1;
    int second = -1;
    for (int chunk = start; chunk < end; chunk++) {
      if (scores[chunk] > (best < 0 ? 0 : scores[best])) {
        second = best;
        best = chunk;
      } else if (scores[chunk] > (second < 0 ? 0 : scores[second])) {
        second = chunk;
      }
    }
    if (second >= 0) {
      scores[best] += SECOND_HIT_SHARE * scores[second];
      for (int chunk = start; chunk < end; chunk++) {
        scores[chunk] *=
            chunk == best ? 1 : chunk == second ? REPEAT_DECAY : REPEAT_DECAY * REPEAT_DECAY;
      }
    }
  }
}
