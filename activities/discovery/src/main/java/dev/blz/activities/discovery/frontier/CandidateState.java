package dev.blz.activities.discovery.frontier;

/** Where a URL stands in a crawl. */
enum CandidateState {
  /** To be visited and kept. */
  WANTED,
  /** To be visited for its links alone. */
  PASSAGE,
  /** Not asked for, but to be visited for its links if nothing else leads to what is. */
  DETOUR,
  TOO_DEEP,
  /** Never visited, for a reason. */
  REFUSED,
  KEPT,
  /** Visited and not kept, for a reason. */
  DROPPED,
  FAILED;

  boolean isPending() {
    return this == WANTED || this == PASSAGE;
  }

  boolean isVisited() {
    return this == KEPT || this == DROPPED || this == FAILED;
  }

  boolean isSkipped() {
    return !isPending() && this != KEPT && this != FAILED;
  }
}
