package dev.blz.activities.discovery.frontier;

import dev.blz.activities.discovery.classify.UrlGroup;
import dev.blz.activities.web.NormalizedUrl;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A URL that the crawl has discovered, with its current state. */
final class Candidate {
  /** The spelling to request: the first one seen, or the next if that one was gone. */
  String url;

  final NormalizedUrl normalized;
  final String key;
  final Set<DiscoveredBy> discoveredBy = EnumSet.noneOf(DiscoveredBy.class);

  /** The spellings of this URL that have been seen, in order. */
  final List<String> spellings = new ArrayList<>(1);

  /** Change it only through {@link Candidates#mark}, which keeps the counts. */
  CandidateState state = CandidateState.FILTERED;

  UrlGroup group = UrlGroup.UNKNOWN;
  String reason = "";
  int depth = Integer.MAX_VALUE;
  int redirects;
  boolean queued;

  /** The key of the page whose visit queued this one; empty if a list did. */
  String referrer = "";

  /** Whether a kept page or a page list led here, rather than only a possible crawler trap. */
  boolean hasTrustedReferrer;

  @Nullable Visit visit;

  /** The target of its redirect, or the page that it duplicates. */
  @Nullable Candidate aliasOf;

  Candidate(String url, NormalizedUrl normalized) {
    this.url = url;
    this.normalized = normalized;
    this.key = normalized.key();
    spellings.add(url);
  }

  /** Whether this is a seed or an entry of llms.txt. */
  boolean isExplicitlyListed() {
    return discoveredBy.contains(DiscoveredBy.SEED)
        || discoveredBy.contains(DiscoveredBy.LLMS_INDEX);
  }

  /** Follows redirects and duplicates to the final candidate. */
  Candidate original() {
    Candidate original = this;
    while (original.aliasOf != null) {
      original = original.aliasOf;
    }
    return original;
  }

  /** The kept page that this URL resolves to, if any. */
  Optional<Visit.Stored> keptPage() {
    Candidate original = original();
    return original.state == CandidateState.KEPT && original.visit instanceof Visit.Stored stored
        ? Optional.of(stored)
        : Optional.empty();
  }

  /** The next spelling to try, if the current one was gone. */
  Optional<String> nextSpelling() {
    int next = spellings.indexOf(url) + 1;
    return visit instanceof Visit.Failed failed && failed.gone() && next < spellings.size()
        ? Optional.of(spellings.get(next))
        : Optional.empty();
  }
}
