package dev.blz.library.history;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import com.github.difflib.patch.Patch;
import dev.blz.library.citation.Citation;
import dev.blz.library.history.Difference.PageChange;
import dev.blz.library.page.PageId;
import dev.blz.library.store.Library;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.Revision;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.Source;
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
  private record PageVersion(Revision revision, int page) {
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

  /**
   * By default {@code to} is the current revision, and {@code from} the one before it. What a first
   * crawl showed while it ran is no version of the docs, so it is compared only if it is named.
   */
  public Difference diff(String alias, @Nullable Integer from, @Nullable Integer to) {
    return library.read(alias, source -> diff(source, from, to));
  }

  private static Difference diff(Source source, @Nullable Integer from, @Nullable Integer to) {
    Revision newer = to == null ? source.content() : source.content(to);
    int number = newer.info().number();
    int earlier =
        source.revisions().stream()
            .filter(info -> !info.growing())
            .mapToInt(RevisionInfo::number)
            .filter(other -> other < number)
            .max()
            .orElse(0);
    return from == null && earlier == 0
        ? new Difference(
            source.alias(), 0, number, List.of(), List.of(), List.of(), newer.pages().size())
        : compare(source.alias(), source.content(requireNonNullElse(from, earlier)), newer);
  }

  private static Difference compare(String alias, Revision older, Revision newer) {
    List<PageVersion> onlyOld = pagesOnlyIn(older, newer);
    List<PageVersion> onlyNew = pagesOnlyIn(newer, older);
    int unchanged = newer.pages().size() - onlyNew.size();
    // The pages of a fetched llms-full.txt may share one URL, so titles are paired first.
    Map<PageVersion, PageVersion> earlier = new HashMap<>();
    pair(onlyNew, onlyOld, page -> page.url() + "\n" + page.title(), earlier);
    pair(onlyNew, onlyOld, PageRef::url, earlier);
    Set<PageVersion> replaced = new HashSet<>(earlier.values());
    List<PageChange> added = new ArrayList<>();
    List<PageChange> modified = new ArrayList<>();
    for (PageVersion version : onlyNew) {
      PageVersion before = earlier.get(version);
      (before == null ? added : modified).add(change(alias, before, version));
    }
    List<PageChange> removed =
        onlyOld.stream()
            .filter(version -> !replaced.contains(version))
            .map(version -> change(alias, version, null))
            .toList();
    int from = older.info().number();
    int to = newer.info().number();
    return new Difference(
        alias, from, to, List.copyOf(added), List.copyOf(modified), removed, unchanged);
  }

  private static List<PageVersion> pagesOnlyIn(Revision revision, Revision other) {
    Set<PageId> shared = other.pages().stream().map(PageRef::id).collect(Collectors.toSet());
    return IntStream.range(0, revision.pages().size())
        .mapToObj(page -> new PageVersion(revision, page))
        .filter(version -> !shared.contains(version.ref().id()))
        .toList();
  }

  private static void pair(
      List<PageVersion> onlyNew,
      List<PageVersion> onlyOld,
      Function<PageRef, String> key,
      Map<PageVersion, PageVersion> earlier) {
    Set<PageVersion> paired = new HashSet<>(earlier.values());
    Map<String, Deque<PageVersion>> unpaired = new HashMap<>();
    for (PageVersion version : onlyOld) {
      if (!paired.contains(version)) {
        unpaired
            .computeIfAbsent(key.apply(version.ref()), first -> new ArrayDeque<>())
            .add(version);
      }
    }
    for (PageVersion version : onlyNew) {
      Deque<PageVersion> candidates = unpaired.get(key.apply(version.ref()));
      if (!earlier.containsKey(version) && candidates != null && !candidates.isEmpty()) {
        earlier.put(version, candidates.remove());
      }
    }
  }

  private static PageChange change(
      String alias, @Nullable PageVersion before, @Nullable PageVersion after) {
    PageVersion shown = requireNonNull(after != null ? after : before);
    List<String> old = before == null ? List.of() : before.lines();
    List<String> now = after == null ? List.of() : after.lines();
    Patch<String> patch = DiffUtils.diff(old, now, new PatienceDiff());
    List<String> diff =
        UnifiedDiffUtils.generateUnifiedDiff(
            label(before), label(after), old, patch, CONTEXT_LINES);
    String citation =
        Citation.pinned(
            alias, shown.revision().info().number(), shown.revision().linesOf(shown.page()));
    return new PageChange(
        shown.ref().url(), shown.ref().title(), citation, String.join("\n", removalsFirst(diff)));
  }

  /** The linear-space algorithm may put an added line before the removed one, which reads badly. */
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

  private static String label(@Nullable PageVersion version) {
    return version == null
        ? "/dev/null"
        : version.ref().url() + "\t(revision " + version.revision().info().number() + ")";
  }
}
