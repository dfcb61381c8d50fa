package dev.blz.cli.mcp.tools;

import dev.blz.cli.services.CrawlStarter;
import dev.blz.cli.services.JobSession;
import dev.blz.cli.services.JobSteering;
import dev.blz.cli.services.SourceManager;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.store.Library;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One tool call that may need the worker: its services, its deadline and the job it is about. */
final class WorkerCall {
  final JobSession session;
  final CrawlStarter crawls;
  final JobSteering steering;
  final SourceManager sources;
  private final Instant deadline;
  private volatile @Nullable String jobId;

  WorkerCall(JobSession session, Library library, Instant deadline) {
    this.session = session;
    this.deadline = deadline;
    crawls = new CrawlStarter(session);
    steering = new JobSteering(session);
    sources = new SourceManager(session, library);
  }

  /** Returns the id of a job, and makes it the one to show if the call times out. */
  String track(String idOrAlias) {
    String id = session.jobId(idOrAlias);
    jobId = id;
    return id;
  }

  Optional<JobReport> trackedJob() {
    return Optional.ofNullable(jobId).flatMap(session.store()::find);
  }

  /** Waits until the job has ended or needs the user, or the deadline has passed. */
  JobReport follow(String id) {
    return session.await(id, job -> !job.continuesAutomatically() || isOverdue());
  }

  boolean isOverdue() {
    return Instant.now().isAfter(deadline);
  }
}
