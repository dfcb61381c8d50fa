package dev.blz.library.jobs;

import dev.blz.library.error.Problem;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * All that users are told about a job.
 *
 * @param reason why it is paused, queued, slowed or failed
 * @param resumesAt when work goes on, or is next tried, without the user's help
 * @param truncated whether {@code --limit} or {@code --depth} left pages out
 * @param failure what ended a failed job
 * @param sync what a finished sync found
 * @param embedding set once the job has come to its vectors
 */
public record JobReport(
    String jobId,
    JobKind kind,
    String alias,
    String url,
    JobStatus status,
    @Nullable String reason,
    @Nullable Instant resumesAt,
    @Nullable Plan plan,
    Progress progress,
    boolean searchable,
    boolean canResume,
    boolean truncated,
    int creditsUsed,
    List<String> priorityQueue,
    List<PageError> errors,
    List<String> warnings,
    @Nullable Problem failure,
    @Nullable SyncReport sync,
    @Nullable Embedded embedding,
    @Nullable String uiUrl,
    Instant createdAt,
    Instant updatedAt) {

  public static JobReport opened(
      String jobId, JobKind kind, String alias, String url, JobStatus status, Instant now) {
    return new JobReport(
        jobId,
        kind,
        alias,
        url,
        status,
        null,
        null,
        null,
        Progress.NONE,
        false,
        true,
        false,
        0,
        List.of(),
        List.of(),
        List.of(),
        null,
        null,
        null,
        null,
        now,
        now);
  }

  /** This report with the changes that {@code change} makes to a draft of it. */
  public JobReport edited(Consumer<Draft> change) {
    Draft draft = new Draft(this);
    change.accept(draft);
    return new JobReport(
        jobId,
        kind,
        alias,
        url,
        draft.status,
        draft.reason,
        draft.resumesAt,
        draft.plan,
        draft.progress,
        draft.searchable,
        draft.canResume,
        draft.truncated,
        draft.creditsUsed,
        draft.priorityQueue,
        draft.errors,
        draft.warnings,
        draft.failure,
        draft.sync,
        draft.embedding,
        draft.uiUrl,
        createdAt,
        draft.updatedAt);
  }

  /** The parts of a report that change while its job runs. */
  public static final class Draft {
    public JobStatus status;
    public @Nullable String reason;
    public @Nullable Instant resumesAt;
    public @Nullable Plan plan;
    public Progress progress;
    public boolean searchable;
    public boolean canResume;
    public boolean truncated;
    public int creditsUsed;
    public List<String> priorityQueue;
    public List<PageError> errors;
    public List<String> warnings;
    public @Nullable Problem failure;
    public @Nullable SyncReport sync;
    public @Nullable Embedded embedding;
    public @Nullable String uiUrl;
    public Instant updatedAt;

    private Draft(JobReport report) {
      status = report.status;
      reason = report.reason;
      resumesAt = report.resumesAt;
      plan = report.plan;
      progress = report.progress;
      searchable = report.searchable;
      canResume = report.canResume;
      truncated = report.truncated;
      creditsUsed = report.creditsUsed;
      priorityQueue = report.priorityQueue;
      errors = report.errors;
      warnings = report.warnings;
      failure = report.failure;
      sync = report.sync;
      embedding = report.embedding;
      uiUrl = report.uiUrl;
      updatedAt = report.updatedAt;
    }
  }

  /** Whether it needs a worker now, rather than a word from the user or nothing more at all. */
  public boolean goesOnByItself() {
    return status.isOpen()
        && status != JobStatus.AWAITING_APPROVAL
        && (status != JobStatus.PAUSED || resumesAt != null);
  }
}
