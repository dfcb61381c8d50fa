package dev.blz.activities.discovery.frontier;

import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlKey;
import dev.blz.library.source.Selection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Says which URL a crawl visits next, and which pages it keeps. Its result follows from the survey,
 * the selection and what each URL gave, never from the order or timing of the visits, so it can be
 * rebuilt at any time. It does no I/O of its own and is not safe for many threads.
 */
public final class Frontier {
  private final Survey survey;
  private final Visits visits;
  private final VisitProcessor walk;
  private final Candidates candidates;
  private final UrlDispatcher dispatch;
  private final PriorityPages priorities;
  private final boolean onlyIndexed;

  /** A URL that is left out, and why. */
  public record Skip(String url, String reason) {}

  /**
   * A wanted URL that gave no page.
   *
   * @param gone whether the site said that there is none
   */
  public record Failure(String url, String error, int attempts, boolean gone) {}

  public Frontier(Survey survey, Selection selection, Visits visits) {
    this.survey = survey;
    this.visits = visits;
    this.walk = new VisitProcessor(survey, selection, visits);
    this.candidates = walk.intake.candidates;
    this.dispatch = new UrlDispatcher(walk, visits);
    this.priorities = new PriorityPages(walk.intake, visits, survey.scope().home());
    this.onlyIndexed = walk.isIndexed() && !(selection.expand() && survey.offer() != null);
    walk.advance();
  }

  /**
   * Takes in new visits, and gives up to {@code want} URLs to visit. A URL is given again until it
   * has a visit or is in flight.
   */
  public List<String> next(int want, Set<String> inFlight) {
    boolean over = walk.advance();
    UrlBatch batch = new UrlBatch(want, inFlight);
    priorities.unvisited().forEach(batch::offer);
    if (!over) {
      dispatch.fill(batch);
    }
    return batch.urls();
  }

  /** Takes in new visits, and tells whether any other is needed. */
  public boolean finished() {
    return walk.advance() && priorities.unvisited().isEmpty();
  }

  /** Whether the links of a visit matter. */
  public boolean followsLinks() {
    return walk.followsLinks();
  }

  /**
   * Has pages handed out first and kept, even if no link leads to them or the limit is reached.
   * Returns their URLs, without any that is on another site or that robots.txt forbids.
   */
  public List<String> prioritize(List<String> pathsOrUrls) {
    return priorities.add(pathsOrUrls);
  }

  public boolean isUrgent(String url) {
    return priorities.contains(url);
  }

  /** Has those of a sync's known pages that are still wanted visited and kept after all others. */
  public void alsoVisit(List<String> urls) {
    walk.alsoVisit(urls);
  }

  /** Whether the scope, the selection and robots.txt still allow a page that was kept before. */
  public boolean wants(String url) {
    NormalizedUrl address = NormalizedUrl.of(url);
    Set<DiscoveredBy> via = EnumSet.of(onlyIndexed ? DiscoveredBy.INDEX : DiscoveredBy.KNOWN);
    candidates.find(url).ifPresent(known -> via.addAll(known.via));
    return walk.intake.rules.decide(url, address, via).state() == CandidateState.WANTED;
  }

  /**
   * Whether a page that only the index could have named is no longer named by it. Where an entry
   * redirects to the page, that is known once the entry has been visited.
   */
  public boolean droppedFromIndex(String url) {
    return onlyIndexed
        && candidates.find(url).filter(page -> page.via.contains(DiscoveredBy.INDEX)).isEmpty();
  }

  /** The pages to keep, in reading order. Before the end they are all that were visited so far. */
  public List<Visit.Stored> pages() {
    return ReadingOrder.of(walk, visits, priorities.ends());
  }

  /** The URL of the page that each entry of the index led to, by the entry's URL. */
  public Map<String, String> entryPages() {
    Map<String, String> pages = new LinkedHashMap<>();
    for (String url : survey.entryUrls()) {
      candidates.find(url).flatMap(Candidate::page).ifPresent(page -> pages.put(url, page.url()));
    }
    return pages;
  }

  /** How many wanted pages are known: kept, failed or still to visit. */
  public int discovered() {
    return kept()
        + candidates.count(CandidateState.FAILED)
        + candidates.count(CandidateState.WANTED);
  }

  public int kept() {
    return candidates.count(CandidateState.KEPT);
  }

  /** How many of the known pages are still to visit within the limit. */
  public int remaining() {
    return Math.max(0, Math.min(candidates.count(CandidateState.WANTED), walk.room()));
  }

  public List<Failure> failed() {
    Map<String, Failure> failures = new LinkedHashMap<>();
    for (Candidate page : candidates.all()) {
      if (page.state == CandidateState.FAILED) {
        failures.put(
            page.key,
            page.visit instanceof Visit.Failed failed
                ? failure(page.url, failed)
                : new Failure(page.url, page.reason, 1, page.visit instanceof Visit.Stored));
      }
    }
    for (String url : priorities.ends()) {
      if (visits.find(url).orElse(null) instanceof Visit.Failed failed
          && candidates.find(url).flatMap(Candidate::page).isEmpty()) {
        failures.putIfAbsent(UrlKey.of(url), failure(url, failed));
      }
    }
    return List.copyOf(failures.values());
  }

  private static Failure failure(String url, Visit.Failed visit) {
    return new Failure(url, visit.error(), visit.attempts(), visit.gone());
  }

  /** Every URL on the site that is left out, with those past the limit once that is reached. */
  public List<Skip> skipped() {
    Set<String> urgent = priorities.ends().stream().map(UrlKey::of).collect(Collectors.toSet());
    return candidates.all().stream()
        .filter(page -> page.state.isSkipped() || (page.state.isPending() && walk.room() <= 0))
        .filter(page -> page.state.isVisited() || !urgent.contains(page.key))
        .map(
            page ->
                new Skip(
                    page.url,
                    page.state == CandidateState.WANTED ? "past the page limit" : page.reason))
        .toList();
  }

  /** Whether the limit or the depth left wanted pages out. */
  public boolean truncated() {
    long displacing =
        priorities.ends().stream()
            .filter(
                url ->
                    visits.find(url).orElse(null) instanceof Visit.Stored
                        && candidates.find(url).flatMap(Candidate::page).isEmpty())
            .count();
    return displacing > Math.max(0, walk.room())
        || candidates.count(CandidateState.TOO_DEEP) > 0
        || (walk.room() <= 0 && candidates.count(CandidateState.WANTED) > 0);
  }

  /** The known URLs by group, for the plan. */
  public List<GroupCount> groups() {
    return GroupCount.of(candidates.all());
  }
}
