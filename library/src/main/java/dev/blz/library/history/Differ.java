package dev.blz.library.history;

import static java.util.Objects.requireNonNullElse;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.algorithm.myers.MyersDiffWithLinearSpace;
import dev.blz.library.citation.Citation;
import dev.blz.library.history.Difference.PageChange;
import dev.blz.library.page.PageId;
import dev.blz.library.store.Library;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.Revision;
import dev.blz.library.store.RevisionInfo;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compares revisions. */
public final class Differ {
  private static final int CONTEXT_LINES = 3;

  private final Library library;

  /** A page of a revision. */
  private record Side(Revision revision, int page) {
    PageRef ref() {
      return revision.pages().get(page);
    }

    List<String> lines() {
      return revision.page(page).markdown().lines().toList();
    }
  }

  public Differ(Library library) {
    this.library = library;
  }

  /** By default {@code to} is the current revision, and {@code from} the one before it. */
  public Difference diff(String alias, @Nullable Integer from, @Nullable Integer to) {
    return library.read(
        alias,
        source -> {
          Revision newer = to == null ? source.content() : source.content(to);
          int number = newer.info().number();
          int earlier =
              source.revisions().stream()
                  .mapToInt(RevisionInfo::number)
                  .filter(other -> other < number)
                  .max()
                  .orElse(0);
          return from == null && earlier == 0
              ? new Difference(
                  source.alias(), 0, number, List.of(), List.of(), List.of(), newer.pages().size())
              : compare(source.alias(), source.content(requireNonNullElse(from, earlier)), newer);
        });
  }

  private static Difference compare(String alias, Revision older, Revision newer) {
    List<Side> gone = only(older, newer);
    List<Side> come = only(newer, older);
    int unchanged = newer.pages().size() - come.size();
    // The pages of a fetched llms-full.txt may share one URL, so titles are paired first.
    Map<Side, Side> earlier = new HashMap<>();
    pair(come, gone, page -> page.url() + "\n" + page.title(), earlier);
    pair(come, gone, PageRef::url, earlier);
    Set<Side> replaced = new HashSet<>(earlier.values());
    return new Difference(
        alias,
        older.info().number(),
        newer.info().number(),
        come.stream()
            .filter(side -> !earlier.containsKey(side))
            .map(side -> change(alias, null, side, side))
            .toList(),
        come.stream()
            .filter(earlier::containsKey)
            .map(side -> change(alias, earlier.get(side), side, side))
            .toList(),
        gone.stream()
            .filter(side -> !replaced.contains(side))
            .map(side -> change(alias, side, null, side))
            .toList(),
        unchanged);
  }

  private static List<Side> only(Revision revision, Revision other) {
    Set<PageId> shared = other.pages().stream().map(PageRef::id).collect(Collectors.toSet());
    return IntStream.range(0, revision.pages().size())
        .mapToObj(page -> new Side(revision, page))
        .filter(side -> !shared.contains(side.ref().id()))
        .toList();
  }

  private static void pair(
      List<Side> come, List<Side> gone, Function<PageRef, String> key, Map<Side, Side> earlier) {
    Set<Side> taken = new HashSet<>(earlier.values());
    Map<String, Deque<Side>> free =
        gone.stream()
            .filter(side -> !taken.contains(side))
            .collect(
                Collectors.groupingBy(
                    side -> key.apply(side.ref()), Collectors.toCollection(ArrayDeque::new)));
    for (Side side : come) {
      Deque<Side> namesakes = free.get(key.apply(side.ref()));
      if (!earlier.containsKey(side) && namesakes != null && !namesakes.isEmpty()) {
        earlier.put(side, namesakes.remove());
      }
    }
  }

  private static PageChange change(
      String alias, @Nullable Side before, @Nullable Side after, Side shown) {
    List<String> old = before == null ? List.of() : before.lines();
    List<String> now = after == null ? List.of() : after.lines();
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff(
            label(before),
            label(after),
            old,
            DiffUtils.diff(old, now, new MyersDiffWithLinearSpace<String>()),
            CONTEXT_LINES);
    String citation =
        Citation.pinned(
            alias, shown.revision().info().number(), shown.revision().linesOf(shown.page()));
    return new PageChange(
        shown.ref().url(), shown.ref().title(), citation, String.join("\n", removalsFirst(diff)));
  }

  /** The frugal algorithm may add a line before it removes the one replaced, which reads badly. */
  private static List<String> removalsFirst(List<String> diff) {
    List<String> ordered = new ArrayList<>();
    List<String> additions = new ArrayList<>();
    for (String line : diff) {
      if (!line.startsWith("+") && !line.startsWith("-")) {
        ordered.addAll(additions);
        additions.clear();
      }
      (line.startsWith("+") ? additions : ordered).add(line);
    }
    ordered.addAll(additions);
    return ordered;
  }

  private static String label(@Nullable Side side) {
    return side == null
        ? "/dev/null"
        : side.ref().url() + "\t(revision " + side.revision().info().number() + ")";
  }
}
