package dev.blz.cli.commands.jobs;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.crawl.job.JobSettings;
import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.services.CrawlRequest;
import dev.blz.cli.services.CrawlStarter;
import dev.blz.cli.services.JobSession;
import dev.blz.cli.services.JobSteering;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.Plan;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Strategy;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** Follows a job in the terminal: its plan, the approval, its progress and its outcome. */
public final class ForegroundJob implements AutoCloseable {
  private static final int EXIT_NEEDS_USER = 4;
  private static final String CRAWLING_FLAGS = "--limit --depth --expand --extractor --raw-html";

  private final Invocation invocation;
  private final FormatOptions format;
  private final WaitOptions waiting;
  private final JobSession session;
  private final CrawlStarter crawls;
  private final InterruptHandler interrupts;

  public ForegroundJob(Invocation invocation, FormatOptions format, WaitOptions waiting) {
    this.invocation = invocation;
    this.format = format;
    this.waiting = waiting;
    session = new JobSession(invocation.settings(), invocation::note, waiting.background);
    crawls = new CrawlStarter(session);
    interrupts = new InterruptHandler(invocation, session);
  }

  public JobSession session() {
    return session;
  }

  /** Starts a crawl and follows it, or on a dry run only shows its plan. Returns the exit code. */
  public int crawl(Origin origin, CrawlRequest request, boolean dryRun) {
    if (origin.kind() != Origin.Kind.SITE) {
      invocation
          .flags()
          .warnOfIgnored(
              "on files, which are read whole",
              CRAWLING_FLAGS + " --strategy --concurrency --delay");
    }
    if (!dryRun) {
      JobReport job = followCrawl(crawls.start(origin, request), request.expand == null);
      int exitCode = report(job);
      if (job.status() == JobStatus.COMPLETED) {
        invocation
            .library()
            .find(job.alias())
            .flatMap(
                source -> SemanticNote.of(source, invocation.settings(), session.outlivesCommand()))
            .ifPresent(invocation::note);
      }
      return exitCode;
    }
    CrawlStarter.Preview preview = crawls.preview(origin, request);
    PlanPrinter printer = new PlanPrinter(invocation.out(), invocation.style());
    warnOfFlagsForCrawling(preview.plan());
    format.print(preview, () -> printer.print(preview.alias(), preview.plan()));
    return 0;
  }

  /** Shows the plan of a crawl that has just started, asks for approval, and then follows it. */
  public JobReport followCrawl(JobReport started, boolean askToExpand) {
    String id = started.jobId();
    interrupts.pauseOnInterrupt(id);
    invocation.note("Looking at " + started.url() + " (job " + id + ")");
    JobReport job = crawls.awaitPlan(id);
    if (job.plan() != null && !invocation.quiet()) {
      new PlanPrinter(invocation.err(), invocation.errStyle()).print(job.alias(), job.plan());
    }
    Optional.ofNullable(job.plan()).ifPresent(this::warnOfFlagsForCrawling);
    if (job.status() == JobStatus.AWAITING_APPROVAL && invocation.terminal().isInteractive()) {
      job = new ApprovalDialog(invocation, new JobSteering(session)).ask(job, askToExpand);
    }
    job = follow(job);
    crawls.deleteIfFailedWithoutPages(job);
    return job;
  }

  private void warnOfFlagsForCrawling(Plan plan) {
    if (plan.strategy() == Strategy.FULL) {
      invocation
          .flags()
          .warnOfIgnored(
              "on an llms-full.txt, which is read whole unless --strategy says otherwise",
              CRAWLING_FLAGS + " --priority --selector --drop");
    } else if (plan.strategy() == Strategy.DISCOVER) {
      invocation.flags().warnOfIgnored("on a site whose llms.txt is not used", "--expand");
    }
  }

  /** Watches a job that this command started, unless it is to run in the background. */
  public JobReport follow(JobReport job) {
    if (waiting.background) {
      return job;
    }
    interrupts.pauseOnInterrupt(job.jobId());
    return watch(job.jobId());
  }

  /**
   * Shows a job's progress until it ends, needs the user, or has been paused by an outage for too
   * long. In that last case the job keeps retrying after the command exits.
   */
  public JobReport watch(String id) {
    Duration outageTimeout = invocation.settings().get(JobSettings.OUTAGE_TIMEOUT).plusMillis(1);
    AtomicReference<Instant> lastUnpaused = new AtomicReference<>(Instant.now());
    try (ProgressDisplay display = new ProgressDisplay(invocation, interrupts)) {
      return session.await(
          id,
          job -> {
            display.show(job);
            if (job.status() != JobStatus.PAUSED) {
              lastUnpaused.set(Instant.now());
            }
            Instant deadline = requireNonNull(lastUnpaused.get()).plus(outageTimeout);
            return !job.continuesAutomatically()
                || job.waitsForPausedJob()
                || Instant.now().isAfter(deadline);
          });
    }
  }

  public int report(JobReport job) {
    return report(job, job);
  }

  /** Prints a job's outcome, as {@code json} if JSON is wanted, and returns the exit code. */
  public int report(JobReport job, Object json) {
    JobSession.requireNotFailed(job);
    format.print(json, () -> new JobPrinter(invocation).printOutcome(job));
    if (format.isJson() && exitCode(job) == EXIT_NEEDS_USER && !invocation.quiet()) {
      new JobPrinter(invocation.err(), invocation.errStyle()).printOutcome(job);
    }
    warnIfIncomplete(job);
    return exitCode(job);
  }

  /** Says what a source still lacks after a job that has written it. */
  public void warnIfIncomplete(JobReport job) {
    boolean wrotePages = !job.status().isOpen() && job.progress().pagesIndexed() > 0;
    if (wrotePages) {
      invocation.out().flush();
      new Catalog(invocation.library(), Clock.systemUTC())
          .incompleteness(job.alias())
          .ifPresent(found -> invocation.warn(found.warning()));
    }
  }

  public int exitCode(JobReport job) {
    return switch (job.status()) {
      case AWAITING_APPROVAL, PAUSED -> EXIT_NEEDS_USER;
      case FAILED, CANCELLED -> ErrorCode.FAILED.exitCode();
      case COMPLETED -> waiting.strict && !job.errors().isEmpty() ? ErrorCode.FAILED.exitCode() : 0;
      case DISCOVERING, PENDING, CRAWLING ->
          job.waitsForPausedJob() && !waiting.background ? EXIT_NEEDS_USER : 0;
    };
  }

  @Override
  public void close() {
    interrupts.close();
    session.close();
  }
}
