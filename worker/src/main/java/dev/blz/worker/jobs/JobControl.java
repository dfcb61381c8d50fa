package dev.blz.worker.jobs;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.blz.activities.crawl.job.Bounds;
import dev.blz.activities.crawl.job.CallerEnvironment;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.source.FailedSync;
import dev.blz.workflows.contract.PlanChanges;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What commands ask of the library's worker. A {@code job} is an id, or an alias for the latest job
 * of that source. An {@code environment} is the caller's. The names of the methods are RPC routes,
 * and must not change.
 */
public interface JobControl {
  /** Starts a crawl. With {@code replace}, it may replace a source that has the alias. */
  JobReport start(JobSpec spec, boolean replace);

  JobReport sync(String alias, SyncRequest request);

  /** Like {@link #sync}, but joins an equal sync that has not begun yet. */
  JobReport push(String alias, SyncRequest request);

  JobReport embed(String alias, Map<String, String> environment);

  /** Changes the selection of a job that awaits approval, and makes its plan again. */
  JobReport customize(String job, Choice choice);

  JobReport approve(String job, Choice choice);

  /** Declines a plan. The site's index is kept as a source, if it has one. */
  JobReport decline(String job);

  /** Waits for the pages in flight, unless {@code immediately}. */
  JobReport pause(String job, boolean immediately);

  /** Continues a paused, failed or cancelled job. */
  Resumed resume(String job, Map<String, String> environment, @Nullable Integer maxCredits);

  /** Returns once the job has ended. */
  Cancelled cancel(String job, boolean discard);

  /**
   * Has a running crawl fetch these pages next, or else starts a job that scrapes only them.
   *
   * @param job null for the one job that is open
   */
  Prioritized prioritize(@Nullable String job, List<String> paths, Map<String, String> environment);

  /** Deletes the finished jobs, and returns their ids. */
  List<String> cleanUp();

  /** Deletes one finished job. */
  void forget(String job);

  /** Deletes a source with its jobs and its schedule. */
  void remove(String alias);

  /** Renames a source that has no open job. Its schedule goes along, and its finished jobs go. */
  void rename(String alias, String newAlias);

  /** Treats a source's origin as an address that the user has typed. */
  void trustOrigin(String alias);

  /** Sets a source's schedule; null removes it. */
  void setSchedule(String alias, @Nullable String schedule);

  /** The same, and the schedule keeps the caller's time zone, proxies and other variables. */
  void setScheduleFor(String alias, @Nullable String schedule, Map<String, String> environment);

  /** Restores or ends the jobs whose files are damaged. */
  void repairJobs();

  /** Lets the earlier revisions of a source that have lost a file expire. */
  void dropDamagedRevisions(String alias);

  List<ScheduleEntry> schedules();

  void rebuildIndex(String alias);

  /** Whether Temporal answers, and who polls it. */
  TemporalHealth temporalHealth();

  /**
   * The library's workflows whose task keeps failing. With {@code fix}, they are started afresh.
   */
  List<StuckWorkflow> stuckWorkflows(boolean fix);

  /**
   * A workflow that can make no progress.
   *
   * @param cause why its task fails
   */
  record StuckWorkflow(String workflowId, int attempts, String cause) {}

  /** Any {@code headers} replace those that the source was added with. */
  record SyncRequest(
      SyncMode mode,
      Preapproval consent,
      List<String> headers,
      Map<String, String> environment,
      Bounds bounds) {
    public SyncRequest {
      // A caller of an earlier release sends none.
      bounds = requireNonNullElse(bounds, Bounds.UNCHANGED);
    }

    /** A sync that needs no approval, for a schedule or a push. */
    public static SyncRequest unattended(Map<String, String> environment) {
      return new SyncRequest(
          SyncMode.INCREMENTAL,
          Preapproval.NONE.withApproval(true),
          List.of(),
          CallerEnvironment.of(environment),
          Bounds.UNCHANGED);
    }
  }

  /** Changes to a plan. Globs and groups add to the job's own, and null leaves a value as it is. */
  record Choice(
      List<String> include,
      List<String> exclude,
      Map<String, Boolean> groups,
      @Nullable Integer limit,
      @Nullable Boolean expand,
      @Nullable Integer maxCredits) {
    public static final Choice AS_PLANNED =
        new Choice(List.of(), List.of(), Map.of(), null, null, null);

    PlanChanges toPlanChanges() {
      return new PlanChanges(include, exclude, groups, limit, expand, maxCredits, false);
    }
  }

  /** A resumed job, and its progress before that. */
  record Resumed(@JsonUnwrapped JobReport job, From resumedFrom) {
    /** The job's page counts when it was resumed. */
    public record From(int pagesCrawled, int pagesRemaining) {}
  }

  /** A job that has ended, and how many of its pages are in the source. */
  record Cancelled(@JsonUnwrapped JobReport job, int pagesKept) {}

  /**
   * A job, and the paths that it will fetch next or has fetched already.
   *
   * @param ownJob whether the job was started for these paths alone
   */
  record Prioritized(
      @JsonUnwrapped JobReport job,
      List<String> added,
      List<String> alreadyCrawled,
      boolean ownJob) {}

  /**
   * A source's schedule as the user wrote it, and when it fires next.
   *
   * @param timeZone the one in which a cron expression is read; null for an interval
   */
  record ScheduleEntry(
      String alias,
      String schedule,
      @Nullable Instant nextRun,
      @Nullable String timeZone,
      @Nullable FailedSync failedSync) {}

  /**
   * The server's address and namespace, and how many workers take scrapes where that is known.
   *
   * @param limitation what jobs lack on this server, and how to get it
   */
  record TemporalHealth(
      String server, @Nullable Integer scrapeWorkers, @Nullable String limitation) {}
}
