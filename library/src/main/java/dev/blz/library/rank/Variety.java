package dev.blz.library.rank;

/** Keeps one page from filling the results: each further hit on a page counts for less. */
public final class Variety {
  private Variety() {}

  public static Scores spread(Pool pool, Scores scores) {
    float[] spread = scores.values().clone();
    float further = W.get("further", 0.7f);
    float support = W.get("support", 0.05f);
    for (Pool.Member member : pool.members()) {
      for (int page = 0; page < member.index().pages(); page++) {
        int start = member.chunkBase() + member.index().firstChunk(page);
        int end = member.chunkBase() + member.index().firstChunk(page + 1);
        spreadPage(spread, start, end, further, support);
      }
    }
    return new Scores(spread);
  }

  private static void spreadPage(float[] scores, int start, int end, float further, float support) {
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
      scores[best] += support * scores[second];
    }
    for (int chunk = start; second >= 0 && chunk < end; chunk++) {
      scores[chunk] *= chunk == best ? 1 : chunk == second ? further : further * further;
    }
  }
}
