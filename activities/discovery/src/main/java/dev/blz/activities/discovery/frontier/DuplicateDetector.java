package dev.blz.activities.discovery.frontier;

import dev.blz.activities.discovery.classify.UrlClassifier;
import dev.blz.activities.web.NormalizedUrl;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Finds the kept page that a newly visited page duplicates. */
final class DuplicateDetector {
  private final UrlClassifier classifier;
  private final Map<Fingerprint, Candidate> kept = new HashMap<>();

  /** A property of a kept page that a duplicate would share. */
  private record Fingerprint(Kind kind, String value, String title) {
    Fingerprint(Kind kind, String value) {
      this(kind, value, "");
    }
  }

  private enum Kind {
    TEXT,
    URL,
    MARKDOWN_OF,
    HTML_OF,
    CANONICAL
  }

  DuplicateDetector(UrlClassifier classifier) {
    this.classifier = classifier;
  }

  Optional<Candidate> find(Visit.Stored page) {
    return fingerprints(page, true).stream()
        .map(kept::get)
        .filter(Objects::nonNull)
        .map(Candidate::original)
        .filter(original -> original.state == CandidateState.KEPT)
        .findFirst();
  }

  void remember(Candidate candidate, Visit.Stored page) {
    fingerprints(page, false).forEach(fingerprint -> kept.put(fingerprint, candidate));
  }

  /** Whether the later of two equal pages has the better URL to cite. */
  boolean hasBetterUrl(Candidate later, Visit.Stored page, Candidate earlier) {
    if (earlier.isExplicitlyListed() || canonical(page).isPresent()) {
      return false;
    }
    Optional<String> preferred = earlier.keptPage().flatMap(this::canonical);
    return preferred.equals(Optional.of(later.normalized.pageKey()))
        || partCount(later.normalized) < partCount(earlier.normalized);
  }

  private static int partCount(NormalizedUrl normalized) {
    return normalized.segments().size() + normalized.query().size();
  }

  /**
   * A Markdown page is stored under a different fingerprint than it is looked up by, so that it
   * matches only its HTML version, and the other way round.
   */
  private List<Fingerprint> fingerprints(Visit.Stored page, boolean forLookup) {
    NormalizedUrl url = NormalizedUrl.of(page.url());
    Kind alternate = url.isMarkdown() == forLookup ? Kind.HTML_OF : Kind.MARKDOWN_OF;
    List<Fingerprint> fingerprints = new ArrayList<>();
    fingerprints.add(new Fingerprint(Kind.TEXT, page.textHash()));
    fingerprints.add(new Fingerprint(Kind.URL, url.key()));
    fingerprints.add(new Fingerprint(alternate, url.pageKey()));
    if (page.canonicalUrl() != null || !url.isHtmlFile() || !forLookup) {
      // Many sites give wrong canonical URLs, so the titles must agree as well.
      String canonical = canonical(page).orElse(url.pageKey());
      fingerprints.add(new Fingerprint(Kind.CANONICAL, canonical, page.title()));
    }
    return fingerprints;
  }

  /**
   * The page key of the canonical URL, unless that is the page itself or a common mistake. A
   * template may give all pages one title and one canonical URL, so a canonical URL with another
   * file name is ignored.
   */
  private Optional<String> canonical(Visit.Stored page) {
    NormalizedUrl own = NormalizedUrl.of(page.url());
    boolean paginated =
        own.query().stream().anyMatch(parameter -> parameter.matches("(page|p|start|offset)=.*"));
    return Optional.ofNullable(page.canonicalUrl())
        .flatMap(NormalizedUrl::parse)
        .filter(other -> !paginated && own.route().isEmpty())
        .filter(other -> !other.segments().isEmpty() && !classifier.isRoot(other))
        .filter(other -> other.stem().equals(own.stem()))
        .map(NormalizedUrl::pageKey)
        .filter(key -> !key.equals(own.pageKey()));
  }
}
