package dev.blz.activities.crawl.job;

import dev.blz.library.source.Strategy;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.Source;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A source as it was when a job took it over.
 *
 * @param strategy how its content was made; null if there was no source
 * @param pages the pages of its current revision
 * @param bytes the size of that revision
 */
public record SourceBaseline(@Nullable Strategy strategy, List<PageRef> pages, long bytes) {
  public static final SourceBaseline NO_SOURCE = new SourceBaseline(null, List.of(), 0);

  public static SourceBaseline of(Source source) {
    long bytes = source.revisionInfo().map(RevisionInfo::sizeBytes).orElse(0L);
    return new SourceBaseline(source.facts().strategy(), source.pageRefs(), bytes);
  }

  /** Whether there is a revision, which must stay as it is unless the job completes. */
  public boolean hasContent() {
    return !pages.isEmpty();
  }

  /** The pages that a sync can fetch again, which the parts of an {@code llms-full.txt} are not. */
  public List<PageRef> revisitablePages() {
    return strategy == Strategy.FULL ? List.of() : pages;
  }
}
