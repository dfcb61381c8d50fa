package dev.blz.cli.commands.jobs;

import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.services.JobSession;
import dev.blz.cli.services.JobSteering;
import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;

/**
 * Stops a command's jobs when the command is interrupted, which the JVM reports as exit 130. A
 * crawl is paused. Any other job is cancelled, since a paused one would hold up its source's next
 * sync. Either can be resumed.
 */
final class InterruptHandler implements AutoCloseable {
  private static final Duration PAUSE_TIMEOUT = Duration.ofSeconds(3);

  private final Invocation invocation;
  private final JobSession session;
  private final Set<String> jobIds = new CopyOnWriteArraySet<>();
  private final Thread hook = new Thread(this::pauseAll, "pause-jobs");

  private volatile boolean interrupted;

  InterruptHandler(Invocation invocation, JobSession session) {
    this.invocation = invocation;
    this.session = session;
  }

  void pauseOnInterrupt(String jobId) {
    if (jobIds.isEmpty()) {
      Runtime.getRuntime().addShutdownHook(hook);
    }
    jobIds.add(jobId);
  }

  boolean wasInterrupted() {
    return interrupted;
  }

  private void pauseAll() {
    interrupted = true;
    PrintWriter err = invocation.err();
    err.println();
    for (String id : jobIds) {
      try {
        JobStatus status = status(id);
        if (status == JobStatus.AWAITING_APPROVAL) {
          err.println("Job " + id + " still awaits approval: blz crawl --approve " + id);
        } else if (status.isOpen()) {
          err.println(stop(id) + " Go on with: blz crawl --resume " + id);
          Polling.until(
              PAUSE_TIMEOUT, () -> status(id) == JobStatus.PAUSED || !status(id).isOpen());
        }
      } catch (RuntimeException e) {
        err.println("Job " + id + " could not be paused: " + e.getMessage());
      }
    }
  }

  private String stop(String id) {
    JobSteering steering = new JobSteering(session);
    if (session.store().get(id).kind() == JobKind.CRAWL) {
      steering.pause(id, true);
      return "Paused.";
    }
    // A cancel is answered only when the job has ended, which may take longer than this command
    // has.
    DaemonThreads.start(
        "cancel-job",
        () -> {
          try {
            steering.cancel(id, false);
          } catch (RuntimeException e) {
            invocation.error("Job " + id + " could not be cancelled: " + e.getMessage());
          }
        });
    return "Cancelled.";
  }

  private JobStatus status(String id) {
    return session.store().find(id).map(JobReport::status).orElse(JobStatus.CANCELLED);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook has made the job pause, and the command must not report that as its own result.
      Polling.sleep(PAUSE_TIMEOUT.multipliedBy(jobIds.size() + 1L));
    }
  }
}
