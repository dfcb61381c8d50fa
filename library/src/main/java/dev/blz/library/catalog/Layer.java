package dev.blz.library.catalog;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.Source;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The size and age of one of a source's two layers: its {@code llms.txt} index or its content.
 *
 * @param count of the index's entries, or of the content's pages
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Layer(String url, int count, Instant fetchedAt, long ageSeconds, boolean stale) {
  static @Nullable Layer index(Source source, Instant now) {
    SourceFacts facts = source.facts();
    Instant fetched = Optional.ofNullable(facts.indexFetchedAt()).or(facts::fetchedAt).orElse(now);
    SiteIndex index = source.index().orElse(null);
    return index == null ? null : of(index.url(), index.entries().size(), fetched, now);
  }

  static @Nullable Layer content(Source source, Instant now) {
    SourceFacts facts = source.facts();
    RevisionInfo info = source.revisionInfo().orElse(null);
    return info == null
        ? null
        : of(facts.url(), info.pages(), facts.fetchedAt().orElse(info.createdAt()), now);
  }

  private static Layer of(String url, int count, Instant fetched, Instant now) {
    long ageSeconds = Math.max(0, Duration.between(fetched, now).toSeconds());
    return new Layer(url, count, fetched, ageSeconds, SourceFacts.isStale(fetched, now));
  }

  public long ageDays() {
    return Duration.ofSeconds(ageSeconds).toDays();
  }
}
