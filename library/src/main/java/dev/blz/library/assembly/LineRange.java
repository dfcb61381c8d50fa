package dev.blz.library.assembly;

/** Lines counted from 1, both ends included. */
public record LineRange(int first, int last) {
  public int count() {
    return last - first + 1;
  }

  public LineRange shift(int by) {
    return new LineRange(first + by, last + by);
  }

  /** With more lines on each side, within a text of {@code total} lines. */
  public LineRange widen(int before, int after, int total) {
    return new LineRange(Math.max(1, first - before), (int) Math.min(total, (long) last + after));
  }

  @Override
  public String toString() {
    return first + "-" + last;
  }
}
