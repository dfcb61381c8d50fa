package dev.blz.cli.commands.jobs;

import dev.blz.activities.crawl.job.JobSettings;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.cli.commands.shell.FormatOptions;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.worker.jobs.JobControl;
import dev.blz.worker.session.JobSession;
import java.time.Duration;
import java.time.Instant;

/** Sees a job through in front of the user: its plan, the approval, its progress and its end. */
final class ForegroundJob implements AutoCloseable {
  private static final int WAITING_FOR_USER = 4;

  private final Invocation invocation;
  private final FormatOptions format;
  private final WaitOptions waiting;
  private final JobSession session;
  private final InterruptHandler ctrlC;

  ForegroundJob(Invocation invocation, FormatOptions format, WaitOptions waiting) {
    this.invocation = invocation;
    this.format = format;
    this.waiting = waiting;
    // Before anything is started, so that a bad choice of format changes nothing.
    var unused = format.get();
    session = new JobSession(invocation.settings(), invocation::note);
    ctrlC = new InterruptHandler(invocation, session);
  }

  JobSession session() {
    return session;
  }

  /** The worker, once it is known to suit the way that this command waits. */
  JobControl control() {
    if (waiting.background) {
      session.requireBackgroundWorker();
    }
    return session.control();
  }

  /** Adds a source as its flags say, and gives the exit code. */
  int add(JobSpec order, SourceOptions options) {
    if (options.dryRun) {
      return DryRun.show(order, invocation, format);
    }
    return conclude(add(order, options.force, options.expand == null));
  }

  /** Starts a crawl and follows it. A job that fails with nothing to show leaves no trace. */
  JobReport add(JobSpec order, boolean replace, boolean askToExpand) {
    String id = control().start(order, replace).jobId();
    ctrlC.pauses(id);
    invocation.note("Looking at " + order.recipe().origin().target() + " (job " + id + ")");
    JobReport job =
        session.await(
            id,
            report ->
                report.status() != JobStatus.DISCOVERING
                    && (report.plan() != null || report.status() == JobStatus.PAUSED));
    if (job.plan() != null && !invocation.quiet()) {
      new PlanText(invocation.err(), invocation.errStyle()).print(job.alias(), job.plan());
    }
    if (job.status() == JobStatus.AWAITING_APPROVAL
        && invocation.terminal().stdin()
        && invocation.terminal().stderr()) {
      job = new ApprovalDialog(invocation, session).ask(job, askToExpand);
    }
    job = follow(job);
    if (job.status() == JobStatus.FAILED
        && job.progress().pagesIndexed() == 0
        && job.progress().pagesCrawled() == 0) {
      session.control().forget(id);
    }
    return job;
  }

  /** Waits for a job that this command has set going, unless it is to run in the background. */
  JobReport follow(JobReport job) {
    return waiting.background ? job : watch(job.jobId(), true);
  }

  /** Shows a job's progress until it ends or needs the user. */
  JobReport watch(String id, boolean pauseOnCtrlC) {
    if (pauseOnCtrlC) {
      ctrlC.pauses(id);
    }
    Patience patience = new Patience(invocation.settings().get(JobSettings.OUTAGE_PATIENCE));
    try (ProgressDisplay display = new ProgressDisplay(invocation, ctrlC)) {
      return session.await(
          id,
          report -> {
            display.show(report);
            return patience.isOverWith(report);
          });
    }
  }

  int conclude(JobReport job) {
    return conclude(job, job);
  }

  /** Prints how a job stands, as {@code json} where JSON is wanted, and gives the exit code. */
  int conclude(JobReport job, Object json) {
    if (job.failure() != null) {
      throw job.failure().toException();
    }
    format.print(json, () -> new JobText(invocation.out(), invocation.style()).outcome(job));
    if (format.isJson() && exitCode(job) == WAITING_FOR_USER && !invocation.quiet()) {
      new JobText(invocation.err(), invocation.errStyle()).outcome(job);
    }
    return exitCode(job);
  }

  int exitCode(JobReport job) {
    return switch (job.status()) {
      case AWAITING_APPROVAL, PAUSED -> WAITING_FOR_USER;
      case FAILED, CANCELLED -> ErrorCode.FAILED.exitCode();
      case COMPLETED -> waiting.strict && !job.errors().isEmpty() ? ErrorCode.FAILED.exitCode() : 0;
      case DISCOVERING, PENDING, CRAWLING -> 0;
    };
  }

  @Override
  public void close() {
    ctrlC.close();
    session.close();
  }

  /** Sits an outage out, but not for ever: the job keeps probing after the command has left. */
  private static final class Patience {
    private final Duration limit;
    private Instant lastMoving = Instant.now();

    Patience(Duration limit) {
      this.limit = limit;
    }

    boolean isOverWith(JobReport job) {
      if (job.status() != JobStatus.PAUSED) {
        lastMoving = Instant.now();
      }
      return !job.goesOnByItself() || Instant.now().isAfter(lastMoving.plus(limit).plusMillis(1));
    }
  }
}
