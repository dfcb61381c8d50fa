package dev.blz.cli.commands.jobs;

import dev.blz.cli.commands.shell.Invocation;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.worker.engine.Polling;
import dev.blz.worker.session.JobSession;
import java.time.Duration;
import java.util.Set;

/** Pauses a command's jobs when the command is interrupted, which the JVM reports as exit 130. */
final class InterruptHandler implements AutoCloseable {
  private static final Duration WAIT_FOR_PAUSE = Duration.ofSeconds(3);

  private final Invocation invocation;
  private final JobSession session;
  private final Set<String> jobIds = new java.util.concurrent.CopyOnWriteArraySet<>();
  private final Thread hook = new Thread(this::pauseAll, "pause-jobs");

  private volatile boolean pressed;

  InterruptHandler(Invocation invocation, JobSession session) {
    this.invocation = invocation;
    this.session = session;
  }

  void pauses(String jobId) {
    if (jobIds.isEmpty()) {
      Runtime.getRuntime().addShutdownHook(hook);
    }
    jobIds.add(jobId);
  }

  boolean wasPressed() {
    return pressed;
  }

  private void pauseAll() {
    pressed = true;
    invocation.err().println();
    for (String id : jobIds) {
      try {
        JobStatus status = status(id);
        if (status == JobStatus.AWAITING_APPROVAL) {
          invocation
              .err()
              .println("Job " + id + " still awaits approval: blz crawl --approve " + id);
        } else if (status.isOpen()) {
          session.control().pause(id, true);
          invocation.err().println("Paused. Go on with: blz crawl --resume " + id);
          Polling.until(
              WAIT_FOR_PAUSE, () -> status(id) == JobStatus.PAUSED || !status(id).isOpen());
        }
      } catch (RuntimeException e) {
        invocation.err().println("Job " + id + " could not be paused: " + e.getMessage());
      }
    }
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
      Polling.forTime(WAIT_FOR_PAUSE.multipliedBy(jobIds.size() + 1L));
    }
  }
}
