package dev.blz.library.rank;

/** Keeps one page from filling the results: each further hit on a page counts for less. */
public final class PageDiversity {
  private static final float FURTHER = 0.6f;

  /** The share of a page's second hit that goes to its first. */
  private static final float SUPPORT = 0.1f;

  private PageDiversity() {}

  /** Changes the scores in place. */
  public static void spread(SourceCollection pool, Scores scores) {
    for (SourceCollection.Member member : pool.members()) {
      for (int page = 0; page < member.index().pages(); page++) {
        spread(
            scores.values(),
            member.chunkBase() + member.index().firstChunk(page),
            member.chunkBase() + member.index().firstChunk(page + 1));
      }
    }
  }

  private static void spread(float[] scores, int start, int end) {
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
      scores[best] += SUPPORT * scores[second];
      for (int chunk = start; chunk < end; chunk++) {
        scores[chunk] *= chunk == best ? 1 : chunk == second ? FURTHER : FURTHER * FURTHER;
      }
    }
  }
}
