package dev.blz.worker.jobs;

import dev.blz.library.jobs.JobReport;
import java.time.Duration;
import java.util.Optional;

/** Asks a job's workflow for its status. Unlike {@link JobControl}, it never starts Temporal. */
public interface JobStatusQuery {
  /** Longer than the worker waits for the workflow. */
  Duration TIMEOUT = WorkflowMessages.QUERY_TIMEOUT.plusSeconds(1);

  /** Empty if Temporal is not running or the workflow does not answer. */
  Optional<JobReport> ask(String jobId);
}
