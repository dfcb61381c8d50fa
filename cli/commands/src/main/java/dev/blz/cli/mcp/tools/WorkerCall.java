package dev.blz.cli.mcp.tools;

import dev.blz.library.jobs.JobReport;
import dev.blz.worker.jobs.JobControl;
import dev.blz.worker.session.JobSession;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One call's hold on the worker, and the time that the call has left. */
final class WorkerCall {
  private final JobSession session;
  private final Instant deadline;
  private volatile @Nullable String jobId;
  private volatile boolean usedWorker;

  WorkerCall(JobSession session, Instant deadline) {
    this.session = session;
    this.deadline = deadline;
  }

  JobSession session() {
    return session;
  }

  JobControl control() {
    usedWorker = true;
    return session.control();
  }

  boolean usedWorker() {
    return usedWorker;
  }

  /** Makes a job, named by its id or its source, the one to show if time runs out. */
  String concern(String job) {
    String id = session.store().get(job).jobId();
    jobId = id;
    return id;
  }

  Optional<JobReport> job() {
    return Optional.ofNullable(jobId).flatMap(session.store()::find);
  }

  /** The job once it has ended or needs the user, or else as it stands when time is up. */
  JobReport follow(String id) {
    return session.await(id, job -> !job.goesOnByItself() || Instant.now().isAfter(deadline));
  }
}
