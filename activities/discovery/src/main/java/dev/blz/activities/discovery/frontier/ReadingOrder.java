package dev.blz.activities.discovery.frontier;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.web.NormalizedUrl;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts the pages of a crawl in the order in which they are read. */
final class ReadingOrder {
  private static final Set<DiscoveredBy> LISTS = Set.of(DiscoveredBy.SITEMAP, DiscoveredBy.KNOWN);

  private final VisitProcessor walk;
  private final Visits visits;
  private final Map<Candidate, Visit.Stored> pages = new LinkedHashMap<>();
  private final Set<String> texts = new HashSet<>();

  private ReadingOrder(VisitProcessor walk, Visits visits) {
    this.walk = walk;
    this.visits = visits;
  }

  /**
   * The index's order; then the navigation's; then breadth-first; then by path.
   *
   * @param urgent URLs whose pages are kept in any case, in place of the last others
   */
  static List<Visit.Stored> of(VisitProcessor walk, Visits visits, List<String> urgent) {
    ReadingOrder assembly = new ReadingOrder(walk, visits);
    boolean over = walk.advance();
    int limit = walk.room() + walk.intake.candidates.count(CandidateState.KEPT);
    Set<Candidate> first = new HashSet<>();
    for (Candidate candidate : walk.intake.candidates.all()) {
      candidate.page().ifPresent(page -> assembly.pages.put(candidate.original(), page));
    }
    urgent.forEach(url -> assembly.addUrgent(url).ifPresent(first::add));
    if (!over) {
      walk.intake.candidates.all().stream()
          .filter(page -> page.state == CandidateState.WANTED)
          .forEach(assembly::addVisited);
    }
    assembly.cutTo(limit, first);
    return assembly.inOrder();
  }

  private Optional<Candidate> addUrgent(String url) {
    NormalizedUrl address = NormalizedUrl.of(url);
    Candidate candidate =
        requireNonNullElse(walk.intake.candidates.withKeyOf(address), new Candidate(url, address));
    return candidate.page().isPresent() ? Optional.of(candidate.original()) : addVisited(candidate);
  }

  /**
   * Adds a page whose visit the walk has not taken in. Returns the candidate that stands for it.
   */
  private Optional<Candidate> addVisited(Candidate candidate) {
    if (!(visits.find(candidate.url).orElse(null) instanceof Visit.Stored page)
        || walk.isSoft404(candidate, page)) {
      return Optional.empty();
    }
    Optional<Candidate> earlier = walk.duplicates.find(page);
    if (earlier.isEmpty() && texts.add(page.textHash())) {
      pages.put(candidate, page);
    }
    return earlier.or(() -> Optional.of(candidate));
  }

  private void cutTo(int limit, Set<Candidate> spared) {
    List<Candidate> all = new ArrayList<>(pages.keySet());
    for (int i = all.size() - 1; i >= 0 && pages.size() > limit; i--) {
      if (!spared.contains(all.get(i))) {
        pages.remove(all.get(i));
      }
    }
  }

  private List<Visit.Stored> inOrder() {
    VisitQueue line = walk.intake.line;
    Stream<Candidate> linked =
        IntStream.range(0, line.size())
            .mapToObj(line::at)
            .filter(page -> !LISTS.containsAll(page.via));
    Stream<Candidate> byPath =
        pages.keySet().stream().sorted(Comparator.comparing(page -> page.key));
    Stream<Candidate> opening = walk.opening.stream().limit(walk.isIndexed() ? Long.MAX_VALUE : 1);
    return Stream.of(opening, walk.menus.inOrder().stream(), linked, byPath)
        .flatMap(Function.identity())
        .map(page -> pages.containsKey(page) ? page : page.original())
        .distinct()
        .map(pages::get)
        .filter(Objects::nonNull)
        .toList();
  }
}
