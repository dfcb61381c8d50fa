package dev.blz.library.history;

import com.github.difflib.algorithm.Change;
import com.github.difflib.algorithm.DiffAlgorithmI;
import com.github.difflib.algorithm.DiffAlgorithmListener;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Compares long pages in time that grows with their length, where Myers' algorithm alone takes the
 * square of the number of changes. Lines that occur once in each text divide the texts into gaps.
 */
final class PatienceDiff implements DiffAlgorithmI<String> {
  /** The most lines that Myers' algorithm is given. A longer gap is compared a piece at a time. */
  private static final int MAX_LINES = 1_000;

  /** A line of the old text, and the line of the new one that it is paired with. */
  private record Pair(int old, int now) {}

  @Override
  public List<Change> computeDiff(
      List<? extends String> old, List<? extends String> now, DiffAlgorithmListener unused) {
    List<Pair> cuts =
        new ArrayList<>(
            old.size() + now.size() > MAX_LINES
                ? longestOrdered(uniqueLines(old, now))
                : List.of());
    cuts.add(new Pair(old.size(), now.size()));
    List<Change> changes = new ArrayList<>();
    Pair from = new Pair(0, 0);
    for (Pair cut : cuts) {
      while (from.old() < cut.old() || from.now() < cut.now()) {
        boolean fits = cut.old() - from.old() + cut.now() - from.now() <= MAX_LINES;
        Pair to =
            fits
                ? cut
                : new Pair(
                    Math.min(cut.old(), from.old() + MAX_LINES / 2),
                    Math.min(cut.now(), from.now() + MAX_LINES / 2));
        addChanges(old, now, from, to, changes);
        from = to;
      }
      from = new Pair(cut.old() + 1, cut.now() + 1);
    }
    return changes;
  }

  private static void addChanges(
      List<? extends String> old,
      List<? extends String> now,
      Pair from,
      Pair to,
      List<Change> changes) {
    new MyersDiffWithLinearSpace<String>()
        .computeDiff(old.subList(from.old(), to.old()), now.subList(from.now(), to.now()), null)
        .forEach(
            change ->
                changes.add(
                    new Change(
                        change.deltaType,
                        from.old() + change.startOriginal,
                        from.old() + change.endOriginal,
                        from.now() + change.startRevised,
                        from.now() + change.endRevised)));
  }

  /** In the order of the old text. */
  private static List<Pair> uniqueLines(List<? extends String> old, List<? extends String> now) {
    Map<String, Integer> inOld = positionsOrMinusOne(old);
    Map<String, Integer> inNew = positionsOrMinusOne(now);
    return old.stream()
        .map(line -> new Pair(inOld.getOrDefault(line, -1), inNew.getOrDefault(line, -1)))
        .filter(pair -> pair.old() >= 0 && pair.now() >= 0)
        .toList();
  }

  private static Map<String, Integer> positionsOrMinusOne(List<? extends String> lines) {
    Map<String, Integer> positions = new HashMap<>();
    for (int at = 0; at < lines.size(); at++) {
      positions.merge(lines.get(at), at, (first, again) -> -1);
    }
    return positions;
  }

  /** The longest run of the pairs that is in order in the new text too, by patience sorting. */
  private static List<Pair> longestOrdered(List<Pair> pairs) {
    NavigableMap<Integer, Pair> pileTops = new TreeMap<>();
    Map<Pair, Pair> previous = new HashMap<>();
    for (Pair pair : pairs) {
      Optional.ofNullable(pileTops.lowerEntry(pair.now()))
          .ifPresent(top -> previous.put(pair, top.getValue()));
      Optional.ofNullable(pileTops.higherKey(pair.now())).ifPresent(pileTops::remove);
      pileTops.put(pair.now(), pair);
    }
    Deque<Pair> run = new ArrayDeque<>();
    for (Pair pair = pileTops.isEmpty() ? null : pileTops.lastEntry().getValue();
        pair != null;
        pair = previous.get(pair)) {
      run.addFirst(pair);
    }
    return List.copyOf(run);
  }
}
