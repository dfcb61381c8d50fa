package dev.blz.library.rank;

import java.util.PriorityQueue;

/** The result of any ranker: a score for each chunk of a collection, or zero if it is no hit. */
@SuppressWarnings("ArrayRecordComponent")
public record Scores(float[] values) {
  public int hitCount() {
    int hits = 0;
    for (float value : values) {
      hits += value > 0 ? 1 : 0;
    }
    return hits;
  }

  /** Returns the highest score, or zero if there is no hit. */
  public float max() {
    float max = 0;
    for (float value : values) {
      max = value > max ? value : max;
    }
    return max;
  }

  /** Returns the top chunks, best first. A tie goes to the earlier chunk. */
  public int[] top(int count) {
    PriorityQueue<Long> heap = new PriorityQueue<>();
    float threshold = 0;
    for (int chunk = 0; chunk < values.length; chunk++) {
      if (values[chunk] > threshold) {
        heap.add(((long) Float.floatToIntBits(values[chunk]) << 32) | (Integer.MAX_VALUE - chunk));
        if (heap.size() > count) {
          threshold = Float.intBitsToFloat((int) (heap.remove() >> 32));
        }
      }
    }
    int[] top = new int[heap.size()];
    for (int at = top.length - 1; at >= 0; at--) {
      top[at] = Integer.MAX_VALUE - heap.remove().intValue();
    }
    return top;
  }
}
