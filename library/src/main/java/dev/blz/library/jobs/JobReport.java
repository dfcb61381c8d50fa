package dev.blz.library.jobs;

import dev.blz.library.error.Problem;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Everything that users are told about a job. Only its {@link JobReporter} changes it.
 *
 * @param reason the text that says why it is blocked, throttled or failed; code that has to tell
 *     these apart uses {@link #waitReason}
 * @param resumesAt when work continues, or is next tried, without the user's help
 * @param truncated whether {@code --limit} or {@code --depth} left pages out
 * @param failure what ended a failed job
 * @param sync what a finished sync found
 * @param embedding set once the job has started to make vectors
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
    @Nullable EmbeddingReport embedding,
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

  /** This report with the changes that {@code change} makes. */
  JobReport edited(Consumer<Draft> change) {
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
  static final class Draft {
    JobStatus status;
    @Nullable String reason;
    @Nullable Instant resumesAt;
    @Nullable Plan plan;
    Progress progress;
    boolean searchable;
    boolean canResume;
    boolean truncated;
    int creditsUsed;
    List<String> priorityQueue;
    List<PageError> errors;
    List<String> warnings;
    @Nullable Problem failure;
    @Nullable SyncReport sync;
    @Nullable EmbeddingReport embedding;
    @Nullable String uiUrl;
    Instant updatedAt;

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

  /** Empty for a job that is at work or has ended. */
  public Optional<WaitReason> waitReason() {
    return switch (status) {
      case AWAITING_APPROVAL -> Optional.of(new WaitReason.AwaitingApproval());
      case PENDING -> Optional.of(new WaitReason.Queued());
      case CRAWLING -> Optional.ofNullable(resumesAt).map(WaitReason.Throttled::new);
      case PAUSED -> Optional.of(pauseReason());
      case DISCOVERING, COMPLETED, FAILED, CANCELLED -> Optional.empty();
    };
  }

  private WaitReason pauseReason() {
    if (reason == null) {
      return new WaitReason.PausedByUser();
    } else if (resumesAt == null) {
      return new WaitReason.CreditCapReached(reason);
    }
    return reason.startsWith(WaitReason.DiskFull.PREFIX)
        ? new WaitReason.DiskFull(reason, resumesAt)
        : new WaitReason.Outage(reason, resumesAt);
  }

  public boolean pausedByUser() {
    return waitReason().orElse(null) instanceof WaitReason.PausedByUser;
  }

  /** Whether the job is open and continues without the user, so that it needs a worker. */
  public boolean continuesAutomatically() {
    return status.isOpen()
        && status != JobStatus.AWAITING_APPROVAL
        && (status != JobStatus.PAUSED || resumesAt != null);
  }
}
