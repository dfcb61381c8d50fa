package dev.blz.activities.crawl.scrape;

import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.discovery.frontier.Visit;

/**
 * What became of one attempt at a page.
 *
 * @param detail a few words for the user, such as {@code 404 Not Found}
 */
public record ScrapeResult(Kind kind, String detail) {
  static final ScrapeResult HELD_BACK = new ScrapeResult(Kind.DONE, "held back before its request");

  /** What follows from the attempt. */
  public enum Kind {
    /** Nothing went wrong. */
    DONE,
    /** The page deserves another attempt. */
    RETRY,
    /** The failure is the site's or the job's and not the page's, so a later claim returns it. */
    POSTPONED,
    /** The page is listed among the job's errors. */
    LOST
  }

  /** The result of a page that has its final entry in the ledger. */
  static ScrapeResult of(LedgerEntry entry) {
    if (entry.error() != null) {
      return new ScrapeResult(Kind.LOST, entry.error().error());
    } else if (entry.visit() instanceof Visit.Failed failed) {
      return new ScrapeResult(Kind.LOST, failed.error());
    } else if (entry.visit() instanceof Visit.Moved moved) {
      return new ScrapeResult(Kind.DONE, "redirects to " + moved.target());
    } else if (entry.visit() instanceof Visit.Skipped skipped) {
      return new ScrapeResult(Kind.DONE, "skipped: " + skipped.reason());
    }
    return new ScrapeResult(Kind.DONE, "stored");
  }
}
