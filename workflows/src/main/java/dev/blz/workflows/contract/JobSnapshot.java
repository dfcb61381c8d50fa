package dev.blz.workflows.contract;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import java.time.Instant;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A job's status, which its workflow gives to the {@code status} query and returns as its result.
 * The fields are those of {@code blz crawl --status --json}. The lists are cut at {@link
 * #MAX_LISTED} entries, so that a history does not grow with the site.
 *
 * @param jobId null until a scheduled sync has created its job
 * @param summary the progress, or what the job did, in one line
 * @param updatedAt when the library's report last changed; null until the workflow has read it
 */
@JsonIgnoreProperties(ignoreUnknown = true)
public record JobSnapshot(
    @Nullable String jobId,
    String kind,
    String alias,
    @Nullable String url,
    String status,
    @Nullable String reason,
    @Nullable Instant resumesAt,
    PageCounts progress,
    boolean searchable,
    boolean canResume,
    boolean truncated,
    int creditsUsed,
    List<String> priorityQueue,
    List<LostPage> errors,
    @Nullable ChunkCounts embedding,
    String summary,
    @Nullable Instant createdAt,
    @Nullable Instant updatedAt) {
  public static final int MAX_LISTED = 10;

  /** What a workflow knows of its job from its input alone. */
  public static JobSnapshot initial(@Nullable String jobId, String kind, String alias) {
    return new JobSnapshot(
        jobId,
        kind,
        alias,
        null,
        "pending",
        null,
        null,
        PageCounts.NONE,
        false,
        true,
        false,
        0,
        List.of(),
        List.of(),
        null,
        "",
        null,
        null);
  }

  public JobSnapshot withStatus(String otherStatus, @Nullable String otherReason) {
    return new JobSnapshot(
        jobId,
        kind,
        alias,
        url,
        otherStatus,
        otherReason,
        resumesAt,
        progress,
        searchable,
        canResume,
        truncated,
        creditsUsed,
        priorityQueue,
        errors,
        embedding,
        summary,
        createdAt,
        updatedAt);
  }

  /** Takes the counts from the line of progress, which is all that an earlier release recorded. */
  public JobSnapshot withProgressLine(String line) {
    int[] numbers =
        Pattern.compile("\\d{1,9}")
            .matcher(line)
            .results()
            .mapToInt(number -> Integer.parseInt(number.group()))
            .toArray();
    if (numbers.length != 4) {
      return this;
    }
    int percent = Math.min(99, 100 * (numbers[0] + numbers[3]) / Math.max(1, numbers[1]));
    var counts = new PageCounts(numbers[1], numbers[0], numbers[2], numbers[3], 0, percent);
    return new JobSnapshot(
        jobId,
        kind,
        alias,
        url,
        status,
        reason,
        resumesAt,
        counts,
        numbers[2] > 0,
        canResume,
        truncated,
        creditsUsed,
        priorityQueue,
        errors,
        embedding,
        line,
        createdAt,
        updatedAt);
  }

  /** How far the job is with its pages. */
  public record PageCounts(
      int pagesDiscovered,
      int pagesCrawled,
      int pagesIndexed,
      int pagesFailed,
      int pagesSkipped,
      int percentComplete) {
    static final PageCounts NONE = new PageCounts(0, 0, 0, 0, 0, 0);
  }

  /** A page that could not be fetched or read. */
  public record LostPage(String url, String error, int attempts) {}

  /** How far the job is with its vectors. */
  public record ChunkCounts(int chunksDone, int chunksTotal, int chunksEmbedded) {}
}
