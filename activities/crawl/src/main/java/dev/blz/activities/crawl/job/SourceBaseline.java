package dev.blz.activities.crawl.job;

import dev.blz.library.source.Strategy;
import dev.blz.library.store.PageRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source as a job found it on taking it over.
 *
 * @param strategy by which its content was made; null if there was no source
 * @param pages of its current revision
 * @param bytes the size of that revision
 */
public record SourceBaseline(@Nullable Strategy strategy, List<PageRef> pages, long bytes) {
  /** Whether there is a revision, which must stay as it is unless the job completes. */
  public boolean replacesContent() {
    return !pages.isEmpty();
  }
}
