package dev.blz.library.rank;

import java.util.Arrays;

/** An array of sums that lists its nonzero slots, so that iterating and clearing are cheap. */
final class SparseSums {
  private final float[] sums;
  private int[] touched = new int[256];
  private int count;

  SparseSums(int size) {
    sums = new float[size];
  }

  void add(int key, float amount) {
    if (sums[key] == 0 && amount > 0) {
      if (count == touched.length) {
        touched = Arrays.copyOf(touched, count * 2);
      }
      touched[count++] = key;
    }
    sums[key] += amount;
  }

  int count() {
    return count;
  }

  int key(int at) {
    return touched[at];
  }

  float get(int key) {
    return sums[key];
  }

  void clear() {
    for (int at = 0; at < count; at++) {
      sums[touched[at]] = 0;
    }
    count = 0;
  }
}
