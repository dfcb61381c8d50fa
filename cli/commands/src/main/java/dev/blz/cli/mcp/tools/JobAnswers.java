package dev.blz.cli.mcp.tools;

import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.Plan;
import dev.blz.library.jobs.Progress;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.jobs.SyncReport;
import org.jspecify.annotations.Nullable;

/** Tells an agent how a job stands, and what it can do next. */
final class JobAnswers {
  private JobAnswers() {}

  static ToolResult of(Enum<?> action, JobReport job) {
    return new ToolResult(action, standing(job)).withAll(job);
  }

  /** For a call that set the job going: its failure is the call's. */
  static ToolResult outcome(Enum<?> action, JobReport job) {
    if (job.failure() != null) {
      throw job.failure().toException();
    }
    return job.sync() == null
        ? of(action, job)
        : new ToolResult(action, standing(job))
            .with("jobId", job.jobId())
            .with("status", job.status())
            .withAll(job.sync());
  }

  static String standing(JobReport job) {
    Progress progress = job.progress();
    String pages = progress.pagesCrawled() + "/" + progress.pagesDiscovered() + " pages";
    String why = job.reason() == null ? "" : " (" + Advice.reworded(job.reason()) + ")";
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
          case PENDING -> (why.isEmpty() ? " is about to run" : " is queued" + why) + "." + follow;
          case CRAWLING ->
              " is at "
                  + pages
                  + why
                  + (job.searchable() ? " and can be searched already." : ".")
                  + follow;
          case PAUSED ->
              " is paused at "
                  + pages
                  + why
                  + (job.goesOnByItself()
                      ? " and will go on by itself."
                      : ". blz_crawl resume goes on.");
          case COMPLETED -> completed(job);
          case FAILED ->
              " failed" + why + (job.canResume() ? ". blz_crawl resume tries again." : ".");
          case CANCELLED ->
              " was cancelled, with "
                  + ToolResult.count(progress.pagesIndexed(), "page")
                  + " kept.";
        };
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
