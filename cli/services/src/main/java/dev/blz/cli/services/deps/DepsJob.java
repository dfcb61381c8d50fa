package dev.blz.cli.services.deps;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.blz.cli.services.JobSession;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.NextStep;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.project.RecordedProjects;
import dev.blz.library.store.Library;
import dev.blz.worker.http.WorkerUnreachableException;
import dev.blz.worker.jobs.DepsControl;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out an approved plan, and follows the packages' jobs by their reports. */
public final class DepsJob {
  private static final Duration POLL_INTERVAL = Duration.ofMillis(300);

  private final JobSession session;
  private final Library library;
  private final DepsReport plan;
  private final Set<String> earlierJobs;
  private final @Nullable String jobId;

  /** Records the project, and starts the workflow. With nothing to add it needs no worker. */
  public DepsJob(JobSession session, Library library, DepsPlanner.Planned planned) {
    this.session = session;
    this.library = library;
    plan = planned.report();
    List<DepsControl.Addition> additions =
        plan.with(DepsReport.Status.PENDING).stream()
            .map(item -> new DepsControl.Addition(item.alias(), item.origin()))
            .toList();
    earlierJobs =
        additions.isEmpty()
            ? Set.of()
            : session.store().list().stream()
                .filter(job -> !job.status().isOpen())
                .map(JobReport::jobId)
                .collect(toSet());
    jobId =
        additions.isEmpty()
            ? null
            : session
                .depsControl()
                .start(new DepsControl.Request(plan.project(), additions, session.environment()));
    new RecordedProjects(session.settings().home()).save(planned.record());
  }

  /**
   * Waits until the workflow has ended, its open jobs all need the user, or {@code stop} says so.
   */
  public DepsReport await(Predicate<DepsReport> stop) {
    while (jobId != null) {
      boolean running = isRunning(jobId);
      Map<String, JobReport> jobs = jobsByAlias();
      DepsReport report = report(jobs, running);
      List<JobReport> open = jobs.values().stream().filter(job -> job.status().isOpen()).toList();
      boolean stalled =
          !open.isEmpty()
              && open.stream().noneMatch(JobReport::continuesAutomatically)
              && report.with(DepsReport.Status.PENDING).size() == open.size();
      if (stop.test(report) || !running || stalled) {
        return report;
      }
      Polling.sleep(POLL_INTERVAL);
    }
    return plan;
  }

  public void cancel() {
    if (jobId != null) {
      session.depsControl().cancel(jobId);
    }
  }

  private boolean isRunning(String id) {
    try {
      return session.depsControl().isRunning(id);
    } catch (WorkerUnreachableException e) {
      if (!session.reconnect()) {
        throw BlzException.withSteps(
            ErrorCode.FAILED,
            "The worker was stopped before all packages were added.",
            "%s goes on with them.",
            NextStep.Action.ADD_DEPENDENCIES.step());
      }
      return true;
    }
  }

  private Map<String, JobReport> jobsByAlias() {
    Set<String> aliases =
        plan.with(DepsReport.Status.PENDING).stream().map(DepsReport.Item::alias).collect(toSet());
    return session.store().list().stream()
        .filter(
            job ->
                job.kind() == JobKind.CRAWL
                    && aliases.contains(job.alias())
                    && !earlierJobs.contains(job.jobId()))
        .collect(Collectors.toMap(JobReport::alias, job -> job, (earlier, later) -> later));
  }

  private DepsReport report(Map<String, JobReport> jobs, boolean running) {
    List<DepsReport.Item> items =
        plan.dependencies().stream()
            .map(
                item ->
                    item.status() == DepsReport.Status.PENDING
                        ? withOutcome(item, jobs.get(item.alias()), running)
                        : item)
            .toList();
    return new DepsReport(plan.project(), jobId, items, plan.skipped(), plan.notes());
  }

  private DepsReport.Item withOutcome(
      DepsReport.Item item, @Nullable JobReport job, boolean running) {
    if (job != null && job.status() == JobStatus.COMPLETED) {
      String version =
          library.find(item.alias()).map(source -> source.facts().version()).orElse(item.version());
      Stream<String> unread =
          job.errors().stream().map(error -> error.url() + ": " + error.error());
      return item.with(
          DepsReport.Status.ADDED,
          version,
          null,
          Stream.concat(job.warnings().stream(), unread).toList());
    }
    // The workflow may still take up again a job that an earlier run has cancelled.
    if ((job == null || job.status() == JobStatus.CANCELLED) ? running : job.status().isOpen()) {
      return item;
    }
    Problem cancelled =
        new Problem(ErrorCode.FAILED, "The job was ended before this package was read.", null);
    return item.with(
        DepsReport.Status.FAILED,
        item.version(),
        job == null ? cancelled : requireNonNullElse(job.failure(), cancelled),
        List.of());
  }
}
