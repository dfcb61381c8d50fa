package dev.blz.activities.discovery.frontier;

import dev.blz.activities.discovery.scope.UrlGroup;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlKey;
import dev.blz.activities.web.glob.Glob;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/**
 * The pages that the user wants first. They are visited beside the walk and leave it as it is, so
 * that the result does not depend on when they were asked for.
 */
final class PriorityPages {
  private static final int MOST_REDIRECTS = 10;

  private final UrlAdmission intake;
  private final Visits visits;
  private final HttpUrl home;
  private final Map<String, String> urlsByKey = new LinkedHashMap<>();

  PriorityPages(UrlAdmission intake, Visits visits, String home) {
    this.intake = intake;
    this.visits = visits;
    this.home = HttpUrl.get(home);
  }

  List<String> add(List<String> pathsOrUrls) {
    List<String> urls =
        pathsOrUrls.stream().flatMap(this::urls).filter(this::isAllowed).distinct().toList();
    urls.forEach(url -> urlsByKey.putIfAbsent(UrlKey.of(url), url));
    return urls;
  }

  private Stream<String> urls(String asked) {
    if (asked.contains("*")) {
      Glob glob = Glob.of(asked);
      return intake.candidates.all().stream()
          .filter(page -> page.state == CandidateState.WANTED || page.state == CandidateState.KEPT)
          .map(page -> page.url)
          .filter(url -> glob.matches(HttpUrl.get(url).encodedPath()));
    }
    // A path may be meant from the host's root or from the docs' own.
    List<String> meanings =
        Stream.of(asked.strip(), asked.strip().replaceFirst("^/", ""))
            .map(home::resolve)
            .filter(Objects::nonNull)
            .map(NormalizedUrl::withoutAnchor)
            .map(HttpUrl::toString)
            .toList();
    return meanings.stream()
        .flatMap(url -> intake.candidates.find(url).stream())
        .filter(page -> !page.group.equals(UrlGroup.OUTSIDE))
        .map(page -> page.url)
        .findFirst()
        .or(() -> meanings.stream().findFirst())
        .stream();
  }

  private boolean isAllowed(String url) {
    boolean wanted =
        intake
            .candidates
            .find(url)
            .filter(page -> page.state != CandidateState.REFUSED)
            .isPresent();
    return wanted
        || NormalizedUrl.parse(url)
            .filter(
                address ->
                    intake.grouper.isOnSite(address) && intake.rules.robotsAllow(url, address))
            .isPresent();
  }

  /** The URL that each priority has led to so far. */
  List<String> ends() {
    return urlsByKey.values().stream().map(this::end).distinct().toList();
  }

  private String end(String url) {
    String end = url;
    for (int redirects = 0; redirects < MOST_REDIRECTS; redirects++) {
      if (!(visits.find(end).orElse(null) instanceof Visit.Moved moved)
          || !isAllowed(moved.target())) {
        break;
      }
      end =
          intake
              .candidates
              .find(moved.target())
              .filter(page -> page.key.equals(UrlKey.of(moved.target())))
              .map(page -> page.url)
              .orElse(moved.target());
    }
    return end;
  }

  List<String> unvisited() {
    return ends().stream().filter(url -> visits.find(url).isEmpty()).toList();
  }

  boolean contains(String url) {
    if (urlsByKey.isEmpty()) {
      return false;
    }
    String key = UrlKey.of(url);
    return urlsByKey.containsKey(key) || ends().stream().map(UrlKey::of).anyMatch(key::equals);
  }
}
