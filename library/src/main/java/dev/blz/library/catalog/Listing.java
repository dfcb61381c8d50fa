package dev.blz.library.catalog;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.source.Origin;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.Source;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One row of {@code blz list}.
 *
 * @param state as in {@code index + content} or {@code crawling 67/234}
 * @param status fresh, stale, error or, before any fetch, unknown
 * @param complete whether the source has every page that was wanted; if not, {@code incomplete}
 *     says why
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Listing(
    String alias,
    String url,
    String state,
    String status,
    boolean complete,
    @Nullable Incompleteness incomplete,
    @Nullable String name,
    @Nullable String description,
    @Nullable String version,
    boolean hasIndex,
    boolean hasContent,
    int pages,
    int lines,
    int headings,
    int revision,
    @Nullable Instant fetchedAt,
    @Nullable String sha256,
    @Nullable String etag,
    @Nullable String lastModified,
    @Nullable String jobId,
    @JsonUnwrapped Legacy legacy) {
  public static final String INDEX = "index only";
  public static final String CONTENT = "content only";
  public static final String INDEX_AND_CONTENT = "index + content";

  /** Fields that scripts for the Rust BLZ read. All but {@code origin} are constant. */
  public record Legacy(
      List<String> tags,
      List<String> aliases,
      String category,
      List<String> npmAliases,
      List<String> githubAliases,
      Map<String, SourceType> origin,
      @Nullable String descriptor) {
    static Legacy of(String target, boolean local) {
      SourceType type =
          local
              ? new SourceType("localFile", null, target)
              : new SourceType("remote", target, null);
      Map<String, SourceType> origin = Map.of("sourceType", type);
      return new Legacy(List.of(), List.of(), "uncategorized", List.of(), List.of(), origin, null);
    }
  }

  /** An origin as the Rust BLZ writes it. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record SourceType(String kind, @Nullable String url, @Nullable String path) {}

  static Listing of(Source source, @Nullable JobReport job, Instant now) {
    SourceFacts facts = source.facts();
    Origin origin = facts.recipe().origin();
    Optional<RevisionInfo> info = source.revisionInfo();
    Incompleteness incomplete = Incompleteness.of(source, job).orElse(null);
    return new Listing(
        source.alias(),
        facts.url(),
        state(source, job),
        facts.fetchedAt().isEmpty() ? "unknown" : facts.isStale(now) ? "stale" : "fresh",
        incomplete == null,
        incomplete,
        facts.name(),
        facts.summary(),
        facts.version(),
        source.hasIndex(),
        info.isPresent(),
        source.pages(),
        source.lines(),
        source.headings(),
        source.revision(),
        facts.fetchedAt().orElse(null),
        info.map(RevisionInfo::checksum).orElse(null),
        facts.validators().etag(),
        facts.validators().lastModified(),
        job == null ? null : job.jobId(),
        Legacy.of(origin.target(), origin.kind() == Origin.Kind.PATH));
  }

  /** Lists a source that its first job has not created yet. */
  static Listing of(JobReport job) {
    return empty(job.alias(), job.url(), progress(job), "unknown", job.jobId());
  }

  static Listing damaged(String alias) {
    return empty(alias, "", "damaged", "error", null);
  }

  private static Listing empty(
      String alias, String url, String state, String status, @Nullable String jobId) {
    return new Listing(
        alias,
        url,
        state,
        status,
        false,
        null,
        null,
        null,
        null,
        false,
        false,
        0,
        0,
        0,
        0,
        null,
        null,
        null,
        null,
        jobId,
        Legacy.of(url, false));
  }

  static String state(Source source, @Nullable JobReport job) {
    if (job != null && (job.kind() == JobKind.CRAWL || job.status() == JobStatus.PAUSED)) {
      return progress(job);
    }
    if (source.revision() == 0) {
      return source.hasIndex() ? INDEX : "empty";
    }
    return source.hasIndex() ? INDEX_AND_CONTENT : CONTENT;
  }

  private static String progress(JobReport job) {
    String status = job.status().label().replace('_', ' ');
    return job.status() == JobStatus.CRAWLING || job.status() == JobStatus.PAUSED
        ? status + " " + job.progress().pagesCrawled() + "/" + job.progress().pagesDiscovered()
        : status;
  }
}
