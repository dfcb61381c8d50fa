package dev.blz.activities.discovery.frontier;

/** The state of a URL in a crawl. */
enum CandidateState {
  /** To be visited and kept. */
  WANTED,
  /** To be visited only for its links. */
  LINKS_ONLY,
  /** Matches no include, but is visited for its links if nothing else leads to a match. */
  FALLBACK,
  TOO_DEEP,
  /** Rejected by the {@link UrlFilter}. */
  FILTERED,
  KEPT,
  /** Visited but not kept, as for a redirect or a duplicate. */
  DROPPED,
  FAILED;

  boolean isPending() {
    return this == WANTED || this == LINKS_ONLY;
  }

  boolean isWantedOrKept() {
    return this == WANTED || this == KEPT;
  }

  boolean isVisited() {
    return this == KEPT || this == DROPPED || this == FAILED;
  }

  boolean isSkipped() {
    return !isPending() && this != KEPT && this != FAILED;
  }
}
