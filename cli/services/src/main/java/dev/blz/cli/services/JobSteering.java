package dev.blz.cli.services;

import dev.blz.library.jobs.JobReport;
import dev.blz.worker.jobs.JobControl;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Steers jobs that exist. A {@code job} is an id, or an alias for the latest job of that source. It
 * is looked up before the worker is asked, so that a mistyped id starts no worker.
 */
public record JobSteering(JobSession session) {
  /** Changes the plan of a job that awaits approval, which then goes on waiting. */
  public JobReport customize(String job, JobControl.Choice changes) {
    String id = session.jobId(job);
    return session.control().customize(id, changes);
  }

  public JobReport approve(String job, JobControl.Choice changes) {
    String id = session.jobId(job);
    JobControl control = session.controlForRunning();
    return session.sayingIfSlow("the plan of job " + id, () -> control.approve(id, changes));
  }

  public JobReport decline(String job) {
    String id = session.jobId(job);
    return session.control().decline(id);
  }

  /** Waits a while for the pages in flight, unless {@code immediately}. */
  public JobReport pause(String job, boolean immediately) {
    String id = session.jobId(job);
    JobControl control = session.control();
    return session.sayingIfSlow(presentStepOf(id), () -> control.pause(id, immediately));
  }

  public JobControl.Resumed resume(String job, @Nullable Integer maxCredits) {
    String id = session.jobId(job);
    return session.controlForRunning().resume(id, session.environment(), maxCredits);
  }

  public JobControl.Cancelled cancel(String job, boolean discard) {
    String id = session.jobId(job);
    JobControl control = session.control();
    return session.sayingIfSlow(presentStepOf(id), () -> control.cancel(id, discard));
  }

  /** The worker looks this name up, since it may mean a source that has no job, or be null. */
  public JobControl.Prioritized prioritize(@Nullable String name, List<String> paths) {
    return session.controlForRunning().prioritize(name, paths, session.environment());
  }

  /** Deletes the finished jobs, and returns their ids. */
  public List<String> cleanUp() {
    boolean anyFinished = session.store().list().stream().anyMatch(job -> !job.status().isOpen());
    return anyFinished ? session.control().cleanUp() : List.of();
  }

  private static String presentStepOf(String jobId) {
    return "job " + jobId + " to finish its present step";
  }
}
