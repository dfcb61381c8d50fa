package dev.blz.library.jobs;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a sync found.
 *
 * @param revision the source's revision afterwards
 * @param pagesIndexed how many pages had to be indexed again
 * @param recommendation after a check, what to run
 * @param estimatedTime after a check, how long that would take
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
    @Nullable String estimatedTime) {

  /** The URLs that differ from the revision before. */
  public record Changes(
      @JsonProperty("new") List<String> added,
      List<String> modified,
      List<String> removed,
      int unchanged) {
    public static Changes none(int unchanged) {
      return new Changes(List.of(), List.of(), List.of(), unchanged);
    }

    public int count() {
      return added.size() + modified.size() + removed.size();
    }
  }

  /** How many pages each tier settled. */
  public record Tiers(int sitemap, int head, int scrape) {
    public static final Tiers NONE = new Tiers(0, 0, 0);
  }
}
