package dev.blz.worker.jobs;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.crawl.walk.Crawl;
import dev.blz.activities.crawl.walk.Crawls;
import dev.blz.activities.crawl.walk.Planner;
import dev.blz.activities.crawl.walk.Workshop;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.worker.engine.Polling;
import dev.blz.worker.jobs.JobControl.Choice;
import dev.blz.workflows.contract.Steerable;
import dev.blz.workflows.contract.Work;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Steers open jobs by signal, and waits until each shows that it has obeyed. */
final class JobSignaller {
  /** Longer than a request may take, since pages in flight are waited for. */
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  private final Workshop workshop;
  private final Crawls crawls;
  private final JobWorkflows runs;

  JobSignaller(Workshop workshop, Crawls crawls, JobWorkflows runs) {
    this.workshop = workshop;
    this.crawls = crawls;
    this.runs = runs;
  }

  /** Leaves the job as it was if the new plan is refused. */
  void customize(Job job, Choice choice) {
    if (job.report().status() != JobStatus.AWAITING_APPROVAL) {
      throw wrongState(job, "have its plan changed");
    }
    JobSpec before = job.order();
    Integer cap = choice.maxCredits();
    job.orderFile()
        .save(
            before
                .withSelection(choice.applyTo(before.recipe().selection()))
                .withConsent(
                    cap == null ? before.consent() : before.consent().withMaxCredits(cap)));
    try {
      new Planner(workshop, crawls).replan(job);
    } catch (BlzException refused) {
      job.orderFile().save(before);
      crawls.forget(job);
      throw refused;
    }
  }

  void approve(Job job, Choice choice) {
    await(job, report -> report.status() != JobStatus.DISCOVERING);
    if (!choice.equals(Choice.AS_PLANNED)) {
      customize(job, choice);
    }
    if (job.report().status() == JobStatus.COMPLETED) {
      return;
    }
    requireOpen(job, "be approved");
    job.orderFile().change(order -> order.decided(true));
    runs.signal(job, Steerable::approve);
    await(job, report -> report.status() != JobStatus.AWAITING_APPROVAL);
  }

  void decline(Job job) {
    boolean hasIndex = job.survey().find().map(Survey::index).isPresent();
    if (hasIndex
        && workshop.library().find(job.alias()).isEmpty()
        && job.report().status() == JobStatus.AWAITING_APPROVAL) {
      job.orderFile().change(order -> order.withIndexOnly(true));
      new Planner(workshop, crawls).replan(job);
      approve(job, Choice.AS_PLANNED);
    } else {
      cancel(job, true);
    }
  }

  void pause(Job job, boolean atOnce) {
    requireOpen(job, "be paused");
    runs.signal(job, Steerable::pause);
    if (!atOnce) {
      await(job, report -> report.status() == JobStatus.PAUSED && report.reason() == null);
    }
  }

  void resume(Job job, Map<String, String> environment, @Nullable Integer maxCredits) {
    JobReport before = job.report();
    if (before.status() == JobStatus.COMPLETED) {
      return;
    }
    if (!before.canResume()) {
      throw new BlzException(
          ErrorCode.USAGE,
          "Job "
              + job.id()
              + " cannot be resumed: its pages were discarded, or another job has written the source since.",
          "Start it again.");
    }
    job.orderFile()
        .change(
            order ->
                order
                    .withEnvironment(environment)
                    .withConsent(
                        maxCredits == null
                            ? order.consent()
                            : order.consent().withMaxCredits(maxCredits)));
    if (before.status().isOpen()) {
      if (before.status() == JobStatus.PAUSED) {
        job.releaseTools();
      }
      runs.signal(job, Steerable::resume);
      // What stopped the job may stop it again at once, and leave its report as it was.
      Polling.until(
          before.reason() == null ? PATIENCE : Duration.ofSeconds(3),
          () -> job.report().status() != JobStatus.PAUSED);
    } else {
      reopen(job);
    }
  }

  private void reopen(Job job) {
    Polling.until(PATIENCE, () -> !runs.isRunning(job.workflowId()));
    job.releaseTools();
    crawls.forget(job);
    synchronized (runs) {
      job.edit(
          report -> {
            report.status = JobStatus.PENDING;
            report.reason = null;
            report.failure = null;
          });
      runs.startAgain(job);
    }
  }

  void cancel(Job job, boolean discard) {
    if (job.report().status() == JobStatus.CANCELLED && discard && job.report().canResume()) {
      throw new BlzException(
          ErrorCode.USAGE,
          "Job " + job.id() + " is cancelled already, and has kept its pages.",
          "`blz rm " + job.alias() + "` deletes the source.");
    }
    if (job.report().status() != JobStatus.CANCELLED) {
      requireOpen(job, "be cancelled");
      runs.signal(job, workflow -> workflow.cancel(discard));
      await(job, report -> false);
    }
  }

  /** Returns the paths that the crawl has a page for already. */
  List<String> prioritize(Job job, List<String> paths) {
    boolean hasFrontier =
        job.report().plan() != null
            && (job.order().sync() == null || job.takeover().find().isPresent());
    if (job.report().plan() != null && job.work() != Work.SCRAPE) {
      throw readWhole(job.alias());
    }
    List<String> crawled = new ArrayList<>();
    if (hasFrontier) {
      Crawl crawl = crawls.of(job);
      for (String path : paths) {
        List<String> urls = crawl.prioritize(List.of(path));
        if (urls.isEmpty()) {
          throw new BlzException(
              ErrorCode.INVALID_INPUT,
              "'" + path + "' names no page of " + job.report().url() + " that robots.txt allows.",
              "Give a path such as /docs/api.");
        }
        if (urls.stream()
            .allMatch(url -> crawl.ledger().entry(url).flatMap(LedgerEntry::stored).isPresent())) {
          crawled.add(path);
        }
      }
      List<String> queue = crawl.priorityQueue();
      job.edit(report -> report.priorityQueue = queue);
    }
    job.orderFile().change(order -> order.withMorePriority(paths));
    runs.signal(job, workflow -> workflow.priority(paths));
    return crawled;
  }

  static BlzException readWhole(String alias) {
    return new BlzException(
        ErrorCode.USAGE,
        "'" + alias + "' is read whole, not page by page.",
        "`blz sync " + alias + "` brings it up to date.");
  }

  /** Until the condition holds or the job has ended. */
  private static void await(Job job, Predicate<JobReport> condition) {
    if (!Polling.until(
        PATIENCE, () -> !job.report().status().isOpen() || condition.test(job.report()))) {
      throw new BlzException(
          ErrorCode.FAILED,
          "Job "
              + job.id()
              + " is still "
              + job.report().status().label()
              + ", and obeys when its present step ends.",
          "`blz crawl --status " + job.id() + "` shows it.");
    }
  }

  private static void requireOpen(Job job, String action) {
    if (!job.report().status().isOpen()) {
      throw wrongState(job, action);
    }
  }

  private static BlzException wrongState(Job job, String action) {
    return new BlzException(
        ErrorCode.USAGE,
        "Job %s is %s, so it cannot %s."
            .formatted(job.id(), job.report().status().label().replace('_', ' '), action),
        "`blz crawl --status " + job.id() + "` shows it.");
  }
}
