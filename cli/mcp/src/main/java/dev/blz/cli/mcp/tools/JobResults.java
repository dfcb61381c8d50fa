package dev.blz.cli.mcp.tools;

import static dev.blz.library.error.NextStep.Action.RAISE_CREDIT_CAP;

import dev.blz.cli.services.JobSession;
import dev.blz.library.error.NextStep;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.Plan;
import dev.blz.library.jobs.Progress;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.jobs.SyncReport;
import dev.blz.library.jobs.WaitReason;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds the results that tell an agent a job's state and what it can do next. */
final class JobResults {
  private JobResults() {}

  static ToolResult of(Enum<?> action, JobReport job) {
    return new ToolResult(action, describe(job)).withAll(job);
  }

  /** For a call that set the job going, so that a failed job makes the call fail. */
  static ToolResult outcome(Enum<?> action, JobReport job) {
    JobSession.requireNotFailed(job);
    return job.sync() == null
        ? of(action, job)
        : new ToolResult(action, describe(job))
            .with("jobId", job.jobId())
            .with("status", job.status())
            .withAll(job.sync());
  }

  static String describe(JobReport job) {
    Progress progress = job.progress();
    String pages = progress.pagesCrawled() + "/" + progress.pagesDiscovered() + " pages";
    String reason =
        job.reason() == null ? "" : " (" + ToolHints.reword(job.reason(), stepsOf(job)) + ")";
    String follow =
        " Follow it with blz_crawl status, jobId " + job.jobId() + " (wait: true waits a while).";
    return job.alias()
        + switch (job.status()) {
          case DISCOVERING -> " is being looked at." + follow;
          case AWAITING_APPROVAL ->
              " awaits approval"
                  + cost(job.plan())
                  + ". Show the user the plan, then call blz_crawl approve or cancel, jobId "
                  + job.jobId()
                  + ".";
          case PENDING ->
              (reason.isEmpty() ? " is about to run" : " is queued" + reason) + "." + follow;
          case CRAWLING ->
              " is at "
                  + pages
                  + reason
                  + (job.searchable() ? " and can be searched already." : ".")
                  + follow;
          case PAUSED ->
              " is paused at "
                  + pages
                  + reason
                  + (job.continuesAutomatically()
                      ? " and will go on by itself."
                      : ". blz_crawl resume goes on.");
          case COMPLETED -> completed(job);
          case FAILED ->
              " failed" + reason + (job.canResume() ? ". blz_crawl resume tries again." : ".");
          case CANCELLED ->
              " was cancelled, with "
                  + ToolResult.count(progress.pagesIndexed(), "page")
                  + " kept.";
        };
  }

  /** The steps that the job's reason may name. */
  private static List<NextStep> stepsOf(JobReport job) {
    if (job.waitReason().orElse(null) instanceof WaitReason.CreditCapReached) {
      return List.of(RAISE_CREDIT_CAP.step(job.jobId()));
    }
    return job.failure() == null ? List.of() : job.failure().steps();
  }

  private static String cost(@Nullable Plan plan) {
    return plan == null
        ? ""
        : ": about %s, %d s and %s"
            .formatted(
                ToolResult.count(plan.estimatedPages(), "page"),
                plan.estimatedSeconds(),
                ToolResult.count(plan.estimatedCredits(), "paid credit"));
  }

  private static String completed(JobReport job) {
    String failed =
        job.errors().isEmpty()
            ? ""
            : " " + ToolResult.count(job.errors().size(), "page") + " failed.";
    SyncReport sync = job.sync();
    if (sync == null) {
      return " is ready, with "
          + ToolResult.count(job.progress().pagesIndexed(), "page")
          + "."
          + failed
          + (job.truncated() ? " The limit left some out." : "");
    }
    SyncReport.Changes changes = sync.changes();
    return " was %s: %d new, %d modified, %d removed, %d unchanged."
            .formatted(
                sync.mode() == SyncMode.CHECK ? "checked, and nothing stored" : "synced",
                changes.added().size(),
                changes.modified().size(),
                changes.removed().size(),
                changes.unchanged())
        + failed;
  }
}
