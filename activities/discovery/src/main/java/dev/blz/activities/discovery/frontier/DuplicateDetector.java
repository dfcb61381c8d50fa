package dev.blz.activities.discovery.frontier;

import dev.blz.activities.discovery.scope.UrlClassifier;
import dev.blz.activities.web.NormalizedUrl;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Finds the kept page that a newly visited one repeats. */
final class DuplicateDetector {
  private final UrlClassifier grouper;
  private final Map<Sign, Candidate> kept = new HashMap<>();

  /** Something by which a later page can recognise a kept one. */
  private record Sign(Kind kind, String value, String title) {
    Sign(Kind kind, String value) {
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

  DuplicateDetector(UrlClassifier grouper) {
    this.grouper = grouper;
  }

  Optional<Candidate> find(Visit.Stored page) {
    return signs(page, true).stream()
        .map(kept::get)
        .filter(Objects::nonNull)
        .map(Candidate::original)
        .filter(original -> original.state == CandidateState.KEPT)
        .findFirst();
  }

  void remember(Candidate candidate, Visit.Stored page) {
    signs(page, false).forEach(sign -> kept.put(sign, candidate));
  }

  /** Whether the later of two equal pages has the better URL to cite. */
  boolean isBetter(Candidate later, Visit.Stored page, Candidate earlier) {
    if (earlier.isNamed() || canonical(page).isPresent()) {
      return false;
    }
    return earlier
            .page()
            .flatMap(this::canonical)
            .filter(later.address.pageKey()::equals)
            .isPresent()
        || length(later.address) < length(earlier.address);
  }

  private static int length(NormalizedUrl address) {
    return address.segments().size() + address.query().size();
  }

  private List<Sign> signs(Visit.Stored page, boolean seeking) {
    NormalizedUrl address = NormalizedUrl.of(page.url());
    List<Sign> signs = new ArrayList<>();
    signs.add(new Sign(Kind.TEXT, page.textHash()));
    signs.add(new Sign(Kind.URL, address.key()));
    signs.add(
        new Sign(
            address.isMarkdown() == seeking ? Kind.HTML_OF : Kind.MARKDOWN_OF, address.pageKey()));
    // Many sites give wrong canonical URLs, so the titles must agree as well.
    if (page.canonicalUrl() != null) {
      signs.add(new Sign(Kind.CANONICAL, canonical(page).orElse(address.pageKey()), page.title()));
    } else if (!address.isHtmlFile() || !seeking) {
      signs.add(new Sign(Kind.CANONICAL, address.pageKey(), page.title()));
    }
    return signs;
  }

  /**
   * The other page that this one says it is, unless that is a well-known mistake. A template may
   * give all pages one title and one canonical URL, so a page of another name must have the same
   * text.
   */
  private Optional<String> canonical(Visit.Stored page) {
    NormalizedUrl own = NormalizedUrl.of(page.url());
    boolean partOfSeries =
        own.query().stream().anyMatch(parameter -> parameter.matches("(page|p|start|offset)=.*"));
    return Optional.ofNullable(page.canonicalUrl())
        .flatMap(NormalizedUrl::parse)
        .filter(other -> !partOfSeries && own.route().isEmpty())
        .filter(other -> !other.segments().isEmpty() && !grouper.isRoot(other))
        .filter(other -> other.stem().equals(own.stem()))
        .map(NormalizedUrl::pageKey)
        .filter(key -> !key.equals(own.pageKey()));
  }
}
