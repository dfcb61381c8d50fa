package dev.blz.library.catalog;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.blz.library.source.SourceFacts;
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
    Instant fetched =
        Optional.ofNullable(source.facts().indexFetchedAt())
            .or(source.facts()::fetchedAt)
            .orElse(now);
    return source
        .index()
        .map(index -> of(index.url(), index.entries().size(), fetched, now))
        .orElse(null);
  }

  static @Nullable Layer content(Source source, Instant now) {
    return source
        .revisionInfo()
        .map(
            info ->
                of(
                    source.facts().url(),
                    info.pages(),
                    source.facts().fetchedAt().orElse(info.createdAt()),
                    now))
        .orElse(null);
  }

  private static Layer of(String url, int count, Instant fetched, Instant now) {
    return new Layer(
        url,
        count,
        fetched,
        Math.max(0, Duration.between(fetched, now).toSeconds()),
        SourceFacts.isStale(fetched, now));
  }

  public long ageDays() {
    return Duration.ofSeconds(ageSeconds).toDays();
  }
}
