package dev.blz.activities.discovery.frontier;

import dev.blz.activities.discovery.classify.UrlGroup;
import dev.blz.activities.web.HashRoutes;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.glob.Glob;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/**
 * The pages that the user wants first. They are visited outside the {@link VisitQueue} and do not
 * change it, so that the result does not depend on when they were prioritized.
 */
final class PriorityPages {

  private final UrlAdmission admission;
  private final Candidates candidates;
  private final Visits visits;
  private final HttpUrl home;
  private final Map<String, String> urlsByKey = new LinkedHashMap<>();

  PriorityPages(UrlAdmission admission, Visits visits, String home) {
    this.admission = admission;
    this.candidates = admission.candidates;
    this.visits = visits;
    this.home = HttpUrl.get(home);
  }

  List<String> add(List<String> pathsOrUrls) {
    List<String> urls =
        pathsOrUrls.stream().flatMap(this::resolve).filter(this::isAllowed).distinct().toList();
    urls.forEach(url -> urlsByKey.putIfAbsent(NormalizedUrl.keyOf(url), url));
    return urls;
  }

  private Stream<String> resolve(String pathOrUrl) {
    if (pathOrUrl.contains("*")) {
      Glob glob = Glob.of(pathOrUrl);
      return candidates.all().stream()
          .filter(page -> page.state.isWantedOrKept())
          .map(page -> page.url)
          .filter(url -> glob.matches(HttpUrl.get(url).encodedPath()));
    }
    // A path may be relative to the host's root or to the scope's.
    List<String> interpretations =
        Stream.of(pathOrUrl.strip(), pathOrUrl.strip().replaceFirst("^/", ""))
            .map(home::resolve)
            .filter(Objects::nonNull)
            .map(HashRoutes::withoutAnchor)
            .map(HttpUrl::toString)
            .toList();
    return interpretations.stream()
        .flatMap(url -> candidates.find(url).stream())
        .filter(page -> !page.group.equals(UrlGroup.OUTSIDE))
        .map(page -> page.url)
        .findFirst()
        .or(() -> interpretations.stream().findFirst())
        .stream();
  }

  private boolean isAllowed(String url) {
    if (candidates.find(url).filter(page -> page.state != CandidateState.FILTERED).isPresent()) {
      return true;
    }
    NormalizedUrl normalized = NormalizedUrl.parse(url).orElse(null);
    return normalized != null
        && admission.classifier.isOnSite(normalized)
        && admission.filter.robotsAllow(url, normalized);
  }

  /** The prioritized URLs, after the redirects that are known so far. */
  List<String> finalUrls() {
    return urlsByKey.values().stream().map(this::finalUrl).distinct().toList();
  }

  private String finalUrl(String url) {
    String current = url;
    for (int redirects = 0; redirects < VisitProcessor.MAX_REDIRECTS; redirects++) {
      if (!(visits.find(current).orElse(null) instanceof Visit.Moved moved)
          || !isAllowed(moved.target())) {
        break;
      }
      Candidate known = candidates.findByKey(NormalizedUrl.of(moved.target()));
      current = known == null ? moved.target() : known.url;
    }
    return current;
  }

  List<String> unvisited() {
    return finalUrls().stream().filter(url -> visits.find(url).isEmpty()).toList();
  }

  boolean contains(String url) {
    if (urlsByKey.isEmpty()) {
      return false;
    }
    String key = NormalizedUrl.keyOf(url);
    return urlsByKey.containsKey(key)
        || finalUrls().stream().map(NormalizedUrl::keyOf).anyMatch(key::equals);
  }
}
