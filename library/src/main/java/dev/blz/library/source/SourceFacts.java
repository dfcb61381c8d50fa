package dev.blz.library.source;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known about a source beside its text.
 *
 * @param strategy as used, so never {@link Strategy#AUTO}
 * @param version of the package, or the git ref
 * @param commit the git commit, or another fingerprint of the origin
 * @param scope which pages belong to it, in words
 * @param extractor as used
 * @param contentUrl of the fetched {@code llms-full.txt}
 * @param validators of the fetched {@code llms-full.txt}
 */
public record SourceFacts(
    String alias,
    Recipe recipe,
    Strategy strategy,
    String name,
    @Nullable String summary,
    @Nullable String version,
    @Nullable String commit,
    @Nullable String scope,
    @Nullable String extractor,
    @Nullable String contentUrl,
    Validators validators,
    @Nullable Instant indexFetchedAt,
    @Nullable Instant contentFetchedAt,
    @Nullable Instant lastFullSync,
    @Nullable Instant lastIncrementalSync,
    @Nullable String schedule) {
  private static final Duration FRESH_FOR = Duration.ofDays(30);

  public static SourceFacts of(String alias, Recipe recipe, Strategy strategy, String name) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        null,
        null,
        null,
        null,
        null,
        null,
        Validators.NONE,
        null,
        null,
        null,
        null,
        null);
  }

  /** The fetched {@code llms-full.txt}, else the origin. */
  public String url() {
    return contentUrl != null ? contentUrl : recipe.origin().target();
  }

  /** When the content, or for want of any the index, was last known to be current. */
  public Optional<Instant> fetchedAt() {
    return Stream.of(contentFetchedAt, lastFullSync, lastIncrementalSync)
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder())
        .or(() -> Optional.ofNullable(indexFetchedAt));
  }

  public boolean isStale(Instant now) {
    return fetchedAt().filter(time -> isStale(time, now)).isPresent();
  }

  public static boolean isStale(Instant fetched, Instant now) {
    return fetched.plus(FRESH_FOR).isBefore(now);
  }

  public SourceFacts withRecipe(Recipe recipe) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withStrategy(Strategy strategy) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withName(String name) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withSummary(@Nullable String summary) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withVersion(@Nullable String version) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withCommit(@Nullable String commit) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withScope(@Nullable String scope) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withExtractor(@Nullable String extractor) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withContentUrl(@Nullable String contentUrl) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withValidators(Validators validators) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withIndexFetchedAt(@Nullable Instant indexFetchedAt) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withContentFetchedAt(@Nullable Instant contentFetchedAt) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withLastFullSync(@Nullable Instant lastFullSync) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withLastIncrementalSync(@Nullable Instant lastIncrementalSync) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }

  public SourceFacts withSchedule(@Nullable String schedule) {
    return new SourceFacts(
        alias,
        recipe,
        strategy,
        name,
        summary,
        version,
        commit,
        scope,
        extractor,
        contentUrl,
        validators,
        indexFetchedAt,
        contentFetchedAt,
        lastFullSync,
        lastIncrementalSync,
        schedule);
  }
}
