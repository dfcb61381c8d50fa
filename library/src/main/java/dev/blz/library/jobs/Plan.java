package dev.blz.library.jobs;

import dev.blz.library.source.Strategy;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a job intends to do, as the user sees it before approving.
 *
 * @param estimatedPages the pages known before the crawl; links found later may add to them
 * @param scope the part of the site that the job stays in
 * @param offer why the site's index looks sparse, if more than it lists could be crawled
 */
public record Plan(
    Strategy strategy,
    int estimatedPages,
    int estimatedCredits,
    long estimatedSeconds,
    List<Group> groups,
    @Nullable String scope,
    @Nullable String extractor,
    int limit,
    @Nullable Offer offer,
    List<String> notes) {

  /** The plan of a job that reads its content whole and scrapes nothing. */
  public static Plan withoutScraping(Strategy strategy, List<String> notes) {
    return new Plan(strategy, 0, 0, 0, List.of(), null, null, 0, null, notes);
  }

  public Plan withMoreNotes(List<String> more) {
    return new Plan(
        strategy,
        estimatedPages,
        estimatedCredits,
        estimatedSeconds,
        groups,
        scope,
        extractor,
        limit,
        offer,
        Stream.concat(notes.stream(), more.stream()).toList());
  }

  public boolean scrapes() {
    return extractor != null;
  }

  /** Pages of one kind, which are kept or skipped together. */
  public record Group(String id, String label, int count, boolean kept, List<String> examples) {}

  /** Pages that a sparse index leaves out. */
  public record Offer(String reason, int pages, boolean taken) {}
}
