package dev.blz.library.source;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A source's metadata, as {@code source.json} stores it.
 *
 * @param strategy the one that was used, so never {@link Strategy#AUTO}
 * @param version of the package, or the git ref
 * @param commit the git commit, or another fingerprint of the origin
 * @param scope describes for the user which pages belong to the source
 * @param extractor the one that was used
 * @param contentUrl of the fetched {@code llms-full.txt}
 * @param validators of the fetched {@code llms-full.txt}
 * @param shortfalls why the content lacks pages; null if the release that wrote it did not say
 * @param movedTo where the origin's address now leads, if that is outside the source's scope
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
    @Nullable String schedule,
    @Nullable List<Shortfall> shortfalls,
    @Nullable FailedSync failedSync,
    @Nullable String movedTo) {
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
        null,
        List.of(),
        null,
        null);
  }

  /** Returns the URL of the fetched {@code llms-full.txt}, or else the origin. */
  public String url() {
    return contentUrl != null ? contentUrl : recipe.origin().target();
  }

  /** Returns when the content was last known to be current or, if there is none, the index. */
  public Optional<Instant> fetchedAt() {
    return Stream.of(contentFetchedAt, lastFullSync, lastIncrementalSync)
        .filter(Objects::nonNull)
        .max(Comparator.naturalOrder())
        .or(() -> Optional.ofNullable(indexFetchedAt));
  }

  /** A package at an exact version never changes, so it never goes stale. */
  public boolean isStale(Instant now) {
    boolean pinned =
        recipe.origin().kind().isPackage()
            && version != null
            && version.equals(recipe.origin().ref())
            && !version.endsWith("-SNAPSHOT");
    return !pinned && fetchedAt().filter(time -> isStale(time, now)).isPresent();
  }

  public static boolean isStale(Instant fetched, Instant now) {
    return fetched.plus(FRESH_FOR).isBefore(now);
  }

  public SourceFacts withAlias(String alias) {
    return edited(draft -> draft.alias = alias);
  }

  public SourceFacts withRecipe(Recipe recipe) {
    return edited(draft -> draft.recipe = recipe);
  }

  public SourceFacts withStrategy(Strategy strategy) {
    return edited(draft -> draft.strategy = strategy);
  }

  public SourceFacts withName(String name) {
    return edited(draft -> draft.name = name);
  }

  public SourceFacts withSummary(@Nullable String summary) {
    return edited(draft -> draft.summary = summary);
  }

  public SourceFacts withVersion(@Nullable String version) {
    return edited(draft -> draft.version = version);
  }

  public SourceFacts withCommit(@Nullable String commit) {
    return edited(draft -> draft.commit = commit);
  }

  public SourceFacts withScope(@Nullable String scope) {
    return edited(draft -> draft.scope = scope);
  }

  public SourceFacts withExtractor(@Nullable String extractor) {
    return edited(draft -> draft.extractor = extractor);
  }

  public SourceFacts withContentUrl(@Nullable String contentUrl) {
    return edited(draft -> draft.contentUrl = contentUrl);
  }

  public SourceFacts withValidators(Validators validators) {
    return edited(draft -> draft.validators = validators);
  }

  public SourceFacts withIndexFetchedAt(@Nullable Instant indexFetchedAt) {
    return edited(draft -> draft.indexFetchedAt = indexFetchedAt);
  }

  public SourceFacts withContentFetchedAt(@Nullable Instant contentFetchedAt) {
    return edited(draft -> draft.contentFetchedAt = contentFetchedAt);
  }

  public SourceFacts withLastFullSync(@Nullable Instant lastFullSync) {
    return edited(draft -> draft.lastFullSync = lastFullSync);
  }

  public SourceFacts withLastIncrementalSync(@Nullable Instant lastIncrementalSync) {
    return edited(draft -> draft.lastIncrementalSync = lastIncrementalSync);
  }

  public SourceFacts withSchedule(@Nullable String schedule) {
    return edited(draft -> draft.schedule = schedule);
  }

  public SourceFacts withShortfalls(@Nullable List<Shortfall> shortfalls) {
    return edited(draft -> draft.shortfalls = shortfalls);
  }

  public SourceFacts withFailedSync(@Nullable FailedSync failedSync) {
    return edited(draft -> draft.failedSync = failedSync);
  }

  public SourceFacts withMovedTo(@Nullable String movedTo) {
    return edited(draft -> draft.movedTo = movedTo);
  }

  private SourceFacts edited(Consumer<Draft> change) {
    Draft draft = new Draft();
    change.accept(draft);
    return new SourceFacts(
        draft.alias,
        draft.recipe,
        draft.strategy,
        draft.name,
        draft.summary,
        draft.version,
        draft.commit,
        draft.scope,
        draft.extractor,
        draft.contentUrl,
        draft.validators,
        draft.indexFetchedAt,
        draft.contentFetchedAt,
        draft.lastFullSync,
        draft.lastIncrementalSync,
        draft.schedule,
        draft.shortfalls,
        draft.failedSync,
        draft.movedTo);
  }

  /** A mutable copy of every component. */
  private final class Draft {
    String alias = alias();
    Recipe recipe = recipe();
    Strategy strategy = strategy();
    String name = name();
    @Nullable String summary = summary();
    @Nullable String version = version();
    @Nullable String commit = commit();
    @Nullable String scope = scope();
    @Nullable String extractor = extractor();
    @Nullable String contentUrl = contentUrl();
    Validators validators = validators();
    @Nullable Instant indexFetchedAt = indexFetchedAt();
    @Nullable Instant contentFetchedAt = contentFetchedAt();
    @Nullable Instant lastFullSync = lastFullSync();
    @Nullable Instant lastIncrementalSync = lastIncrementalSync();
    @Nullable String schedule = schedule();
    @Nullable List<Shortfall> shortfalls = shortfalls();
    @Nullable FailedSync failedSync = failedSync();
    @Nullable String movedTo = movedTo();
  }
}
