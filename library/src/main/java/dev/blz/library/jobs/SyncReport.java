package dev.blz.library.jobs;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a sync found.
 *
 * @param revision the source's revision afterwards
 * @param pagesIndexed how many pages had to be indexed again
 * @param recommendation what to run, after a check or if the site's address leads elsewhere
 * @param estimatedTime after a check, how long that would take
 * @param changeTracking null unless Firecrawl gave a verdict on some page
 */
public record SyncReport(
    String alias,
    SyncMode mode,
    int revision,
    Changes changes,
    Tiers tiers,
    int pagesIndexed,
    int creditsUsed,
    List<PageError> errors,
    @Nullable String recommendation,
    @Nullable String estimatedTime,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ChangeTracking changeTracking) {

  public SyncReport withAdvice(String advice) {
    String all =
        recommendation == null || changes.count() == 0 ? advice : advice + " " + recommendation;
    return new SyncReport(
        alias,
        mode,
        revision,
        changes,
        tiers,
        pagesIndexed,
        creditsUsed,
        errors,
        all,
        estimatedTime,
        changeTracking);
  }

  /** The URLs that differ from the revision before. */
  public record Changes(
      @JsonProperty("new") List<String> added,
      List<String> modified,
      List<String> removed,
      int unchanged) {

    public int count() {
      return added.size() + modified.size() + removed.size();
    }
  }

  /**
   * How often Firecrawl gave each of its verdicts on the pages that it scraped.
   *
   * @param overruled the pages that it called the same, and whose text has changed nonetheless
   */
  public record ChangeTracking(
      @JsonProperty("new") int added, int same, int changed, int removed, List<String> overruled) {}

  /** How many pages were decided by the sitemap, by a HEAD request and by a scrape. */
  public record Tiers(int sitemap, int head, int scrape) {}
}
