package dev.blz.library.catalog;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.source.FailedSync;
import dev.blz.library.source.Origin;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.source.Strategy;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.Source;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code blz info}.
 *
 * @param origin as {@code blz add} takes it
 * @param complete whether the source has every page that was wanted; if not, {@code incomplete}
 *     says why
 * @param movedTo where the origin's address now leads, if that is outside the source's scope
 * @param variant the Rust BLZ's name for the strategy
 * @param revisions those that can still be cited, oldest first
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record SourceInfo(
    String alias,
    String url,
    String origin,
    String name,
    @Nullable String description,
    String state,
    boolean complete,
    @Nullable Incompleteness incomplete,
    Strategy strategy,
    String variant,
    @Nullable String version,
    @Nullable String commit,
    @Nullable String scope,
    @Nullable String extractor,
    @Nullable String selector,
    @Nullable String drop,
    int pages,
    int lines,
    int headings,
    long sizeBytes,
    int revision,
    List<Kept> revisions,
    @Nullable Layer index,
    @Nullable Layer content,
    @Nullable Instant lastUpdated,
    @Nullable Instant lastFullSync,
    @Nullable Instant lastIncrementalSync,
    @Nullable String schedule,
    @Nullable FailedSync failedSync,
    @Nullable String movedTo,
    @Nullable String jobId,
    @Nullable String etag,
    @Nullable String checksum,
    String cachePath,
    List<String> aliases) {
  /** A revision that has not been deleted. */
  public record Kept(int revision, Instant createdAt, int pages) {}

  static SourceInfo of(Source source, @Nullable JobReport job, Instant now) {
    SourceFacts facts = source.facts();
    Optional<RevisionInfo> info = source.revisionInfo();
    String variant =
        switch (facts.strategy()) {
          case FULL -> "LlmsFull";
          case INDEX -> "Llms";
          case AUTO, DISCOVER, FILES -> "Custom";
        };
    Incompleteness incomplete = Incompleteness.of(source, job).orElse(null);
    return new SourceInfo(
        source.alias(),
        facts.url(),
        facts.recipe().origin().target(),
        facts.name(),
        facts.summary(),
        Listing.state(source, job),
        incomplete == null,
        incomplete,
        facts.strategy(),
        variant,
        facts.version(),
        facts.recipe().origin().kind() == Origin.Kind.GIT ? facts.commit() : null,
        facts.scope(),
        facts.extractor(),
        facts.recipe().scraping().selector(),
        facts.recipe().scraping().drop(),
        source.pages(),
        source.lines(),
        source.headings(),
        info.map(RevisionInfo::sizeBytes).orElse(0L),
        source.revision(),
        source.revisions().stream()
            .map(kept -> new Kept(kept.number(), kept.createdAt(), kept.pages()))
            .toList(),
        Layer.index(source, now),
        Layer.content(source, now),
        facts.fetchedAt().orElse(null),
        facts.lastFullSync(),
        facts.lastIncrementalSync(),
        facts.schedule(),
        Catalog.failedSync(source, job),
        facts.movedTo(),
        job == null ? null : job.jobId(),
        facts.validators().etag(),
        info.map(RevisionInfo::checksum).orElse(null),
        source.path().toString(),
        List.of());
  }
}
