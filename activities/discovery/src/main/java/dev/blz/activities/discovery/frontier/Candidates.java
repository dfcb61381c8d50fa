package dev.blz.activities.discovery.frontier;

import dev.blz.activities.web.NormalizedUrl;
import java.util.Collection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Every URL that a crawl knows of, each page once however it is spelled. */
final class Candidates {
  private static final int MOST_SPELLINGS = 4;

  private final Predicate<String> isPermitted;
  private final Map<String, Candidate> bySpelling = new HashMap<>();
  private final Map<String, Candidate> byKey = new LinkedHashMap<>();
  private final Map<String, Candidate> byPage = new HashMap<>();
  private final Map<CandidateState, Integer> counts = new EnumMap<>(CandidateState.class);

  /**
   * @param isPermitted whether a URL may stand in for the other spellings of its page
   */
  Candidates(Predicate<String> isPermitted) {
    this.isPermitted = isPermitted;
  }

  /** Finds a URL that was met before in just this spelling, without parsing it. */
  @Nullable Candidate spelled(String url) {
    return bySpelling.get(url);
  }

  @Nullable Candidate withKeyOf(NormalizedUrl address) {
    return byKey.get(address.key());
  }

  /** Also finds {@code page.md} or {@code page.html} for {@code page}. */
  @Nullable Candidate withPageOf(NormalizedUrl address) {
    Candidate same = withKeyOf(address);
    if (same != null) {
      return same;
    }
    Candidate twin = byPage.get(address.pageKey());
    return twin == null || areFileAndFolder(twin.address, address) ? null : twin;
  }

  Optional<Candidate> find(String url) {
    return NormalizedUrl.parse(url).map(this::withPageOf);
  }

  /** Static sites do have both {@code api.html} and {@code api/index.html}. */
  private static boolean areFileAndFolder(NormalizedUrl one, NormalizedUrl other) {
    return (one.isHtmlFile() && other.folder()) || (one.folder() && other.isHtmlFile());
  }

  boolean hasPage(String pageKey) {
    return byPage.containsKey(pageKey) || byKey.containsKey(pageKey);
  }

  Candidate add(String url, NormalizedUrl address) {
    Candidate candidate = new Candidate(withoutAnchor(url), address);
    bySpelling.put(url, candidate);
    byKey.put(candidate.key, candidate);
    if (isPermitted.test(url)) {
      byPage.putIfAbsent(address.pageKey(), candidate);
    }
    counts.merge(candidate.state, 1, Integer::sum);
    return candidate;
  }

  void addSpelling(Candidate candidate, String url) {
    String spelling = withoutAnchor(url);
    if (candidate.spellings.size() < MOST_SPELLINGS
        && !candidate.spellings.contains(spelling)
        && isPermitted.test(spelling)) {
      candidate.spellings.add(spelling);
      bySpelling.put(spelling, candidate);
    }
  }

  private static String withoutAnchor(String url) {
    return url.contains("#") ? NormalizedUrl.withoutAnchor(HttpUrl.get(url)).toString() : url;
  }

  void mark(Candidate candidate, CandidateState state, String reason) {
    counts.merge(candidate.state, -1, Integer::sum);
    counts.merge(state, 1, Integer::sum);
    candidate.state = state;
    candidate.reason = reason;
  }

  int count(CandidateState state) {
    return counts.getOrDefault(state, 0);
  }

  /** In the order in which they were met. */
  Collection<Candidate> all() {
    return byKey.values();
  }
}
