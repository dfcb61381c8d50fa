package dev.blz.library.rank;

import java.util.PriorityQueue;

/**
 * A score for each chunk of a pool, zero where it is no hit. Any ranker's result has this form.
 *
 * @param values by chunk
 */
@SuppressWarnings("ArrayRecordComponent")
public record Scores(float[] values) {
  public int hits() {
    int hits = 0;
    for (float value : values) {
      hits += value > 0 ? 1 : 0;
    }
    return hits;
  }

  /** Zero if there is no hit. */
  public float highest() {
    float highest = 0;
    for (float value : values) {
      highest = value > highest ? value : highest;
    }
    return highest;
  }

  /** The best chunks, best first; of two that score the same, the earlier one. */
  public int[] best(int count) {
    PriorityQueue<Long> kept = new PriorityQueue<>();
    float least = 0;
    for (int chunk = 0; chunk < values.length; chunk++) {
      if (values[chunk] > least) {
        kept.add(((long) Float.floatToIntBits(values[chunk]) << 32) | (Integer.MAX_VALUE - chunk));
        if (kept.size() > count) {
          least = Float.intBitsToFloat((int) (kept.remove() >> 32));
        }
      }
    }
    int[] best = new int[kept.size()];
    for (int at = best.length - 1; at >= 0; at--) {
      best[at] = Integer.MAX_VALUE - kept.remove().intValue();
    }
    return best;
  }
}
