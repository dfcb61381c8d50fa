package dev.blz.library.source;

/**
 * One reason why a source lacks pages that its origin has.
 *
 * @param pages how many are known to be missing; their links may lead to more
 */
public record Shortfall(Cause cause, int pages) {
  /** The names are stored. */
  public enum Cause {
    /** The crawl has not reached its end, or did not record why it stopped. */
    UNFINISHED,
    CANCELLED,
    /** The crawl was cancelled after it had spent the credits that it was allowed. */
    BUDGET,
    LIMIT,
    DEPTH,
    /** Only so many links are followed to fill the gaps of a sparse {@code llms.txt}. */
    EXPANSION,
    FAILED_PAGES;

    /** Whether the crawl stopped before its end. */
    public boolean isInterruption() {
      return this == UNFINISHED || this == CANCELLED || this == BUDGET;
    }
  }
}
