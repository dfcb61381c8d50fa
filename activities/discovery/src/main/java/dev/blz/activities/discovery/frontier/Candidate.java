package dev.blz.activities.discovery.frontier;

import dev.blz.activities.discovery.scope.UrlGroup;
import dev.blz.activities.web.NormalizedUrl;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A URL that the crawl knows of, and what has become of it. */
final class Candidate {
  /** As it was first written, or as the next spelling after that one proved gone. */
  String url;

  final NormalizedUrl address;
  final String key;
  final Set<DiscoveredBy> via = EnumSet.noneOf(DiscoveredBy.class);

  /** All spellings of the page that were met, in order. */
  final List<String> spellings = new ArrayList<>(1);

  /** Changed through {@link Candidates#mark} only, which keeps the counts. */
  CandidateState state = CandidateState.REFUSED;

  UrlGroup group = UrlGroup.UNKNOWN;
  String reason = "";
  int depth = Integer.MAX_VALUE;
  int redirects;
  boolean queued;

  /** Whether a page that was kept, or a list of pages, led here. */
  boolean firstHand;

  @Nullable Visit visit;

  /** Where it moved to, or the page that it repeats. */
  @Nullable Candidate sameAs;

  Candidate(String url, NormalizedUrl address) {
    this.url = url;
    this.address = address;
    this.key = address.key();
    spellings.add(url);
  }

  /** Whether the user or the site's maintainer named this page. */
  boolean isNamed() {
    return via.contains(DiscoveredBy.ENTRY) || via.contains(DiscoveredBy.INDEX);
  }

  /** The candidate at the end of all moves and repeats. */
  Candidate original() {
    Candidate original = this;
    while (original.sameAs != null) {
      original = original.sameAs;
    }
    return original;
  }

  /** The page that stands for this URL, if one was kept. */
  Optional<Visit.Stored> page() {
    Candidate original = original();
    return original.state == CandidateState.KEPT && original.visit instanceof Visit.Stored stored
        ? Optional.of(stored)
        : Optional.empty();
  }

  /** The spelling to try after the present one, if that proved gone. */
  Optional<String> nextSpelling() {
    int next = spellings.indexOf(url) + 1;
    return visit instanceof Visit.Failed failed && failed.gone() && next < spellings.size()
        ? Optional.of(spellings.get(next))
        : Optional.empty();
  }
}
