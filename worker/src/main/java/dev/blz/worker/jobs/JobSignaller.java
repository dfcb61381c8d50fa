package dev.blz.worker.jobs;

import static dev.blz.library.error.NextStep.Action.SHOW_JOB;
import static dev.blz.library.error.NextStep.Action.SYNC;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.RunningTasks;
import dev.blz.activities.crawl.plan.Planner;
import dev.blz.activities.crawl.state.Crawl;
import dev.blz.activities.crawl.state.Crawls;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.WaitReason;
import dev.blz.library.source.Selection;
import dev.blz.library.store.Library;
import dev.blz.worker.jobs.JobControl.Choice;
import dev.blz.workflows.contract.Steerable;
import dev.blz.workflows.contract.Work;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Signals the workflows of jobs, and waits until a job's report shows the signal's effect. */
record JobSignaller(
    Library library, Crawls crawls, Planner planner, JobWorkflows workflows, RunningTasks tasks) {
  /** Longer than a request may take, since a job first waits for its pages in flight. */
  private static final Duration TIMEOUT = Duration.ofMinutes(2);

  /** Leaves the job as it was if the new plan is refused. */
  void customize(Job job, Choice choice) {
    if (job.report().status() != JobStatus.AWAITING_APPROVAL) {
      throw wrongState(job, "have its plan changed");
    }
    JobSpec before = job.spec();
    Selection selection = choice.applyTo(before.recipe().selection());
    job.specFile().save(withCreditCap(before.withSelection(selection), choice.maxCredits()));
    try {
      planner.replan(job);
    } catch (BlzException refused) {
      job.specFile().save(before);
      crawls.unload(job);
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
    job.specFile().change(spec -> spec.withDecision(true));
    workflows.signal(job, Steerable::approve);
    await(job, report -> report.status() != JobStatus.AWAITING_APPROVAL);
  }

  void decline(Job job) {
    boolean hasIndex = job.survey().find().map(Survey::index).isPresent();
    if (hasIndex
        && library.find(job.alias()).isEmpty()
        && job.report().status() == JobStatus.AWAITING_APPROVAL) {
      job.specFile().change(spec -> spec.withIndexOnly(true));
      planner.replan(job);
      approve(job, Choice.AS_PLANNED);
    } else {
      cancel(job, true);
    }
  }

  void pause(Job job, boolean immediately) {
    requireOpen(job, "be paused");
    workflows.signal(job, Steerable::pause);
    if (!immediately) {
      await(job, JobReport::pausedByUser);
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
          "Job %s cannot be resumed: its pages were discarded, or another job has written the source since."
              .formatted(job.id()),
          "Start it again.");
    }
    job.specFile().change(spec -> withCreditCap(spec.withEnvironment(environment), maxCredits));
    if (!before.status().isOpen()) {
      reopen(job);
      return;
    }
    if (before.status() == JobStatus.PAUSED) {
      job.releaseResources();
    }
    workflows.signal(job, Steerable::resume);
    // What blocked the job may block it again at once, and then its report does not change.
    boolean blocked = before.waitReason().orElse(null) instanceof WaitReason.Blocked;
    poll(
        blocked ? Duration.ofSeconds(3) : TIMEOUT, () -> job.report().status() != JobStatus.PAUSED);
  }

  private void reopen(Job job) {
    workflows.separateFromOriginal(job);
    poll(TIMEOUT, () -> !workflows.isRunning(job.workflowId()));
    job.releaseResources();
    crawls.unload(job);
    // Without this lock the reconciler could find an open job whose workflow has ended.
    synchronized (workflows) {
      job.reporter().reopened();
      workflows.restart(job);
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
      workflows.cancel(job, discard);
      await(job, report -> false);
    }
  }

  /** Returns the paths whose pages the crawl has already. */
  List<String> prioritize(Job job, List<String> paths) {
    boolean planned = job.report().plan() != null;
    if (planned && job.work() != Work.SCRAPE) {
      throw notScraped(job.alias());
    }
    List<String> crawled = new ArrayList<>();
    if (planned && (!job.isSync() || job.baseline().find().isPresent())) {
      Crawl crawl = crawls.of(job);
      for (String path : paths) {
        List<String> urls = crawl.frontier().prioritize(List.of(path));
        if (urls.isEmpty()) {
          throw new BlzException(
              ErrorCode.INVALID_INPUT,
              "'" + path + "' names no page of " + job.report().url() + " that robots.txt allows.",
              "Give a path such as /docs/api.");
        }
        if (urls.stream().allMatch(url -> crawl.ledger().stored(url).isPresent())) {
          crawled.add(path);
        }
      }
      job.reporter().prioritized(crawl.frontier().priorityQueue());
    }
    job.specFile().change(spec -> spec.withMorePriority(paths));
    workflows.signal(job, workflow -> workflow.priority(paths));
    return crawled;
  }

  static BlzException notScraped(String alias) {
    return BlzException.withSteps(
        ErrorCode.USAGE,
        "'" + alias + "' is read whole, not page by page.",
        "%s brings it up to date.",
        SYNC.step(alias));
  }

  private static JobSpec withCreditCap(JobSpec spec, @Nullable Integer maxCredits) {
    return maxCredits == null ? spec : spec.withConsent(spec.consent().withMaxCredits(maxCredits));
  }

  /** Waits until the condition holds or the job has ended. */
  private void await(Job job, Predicate<JobReport> condition) {
    if (!poll(TIMEOUT, () -> !job.isOpen() || condition.test(job.report()))) {
      String state = job.report().status().label();
      throw jobError(
          ErrorCode.FAILED, job, "still " + state + ", and obeys when its present step ends");
    }
  }

  private boolean poll(Duration timeout, BooleanSupplier condition) {
    return Polling.until(
        timeout,
        () -> {
          tasks.requireNotStopping();
          return condition.getAsBoolean();
        });
  }

  private static void requireOpen(Job job, String action) {
    if (!job.isOpen()) {
      throw wrongState(job, action);
    }
  }

  private static BlzException wrongState(Job job, String action) {
    String state = job.report().status().label().replace('_', ' ');
    return jobError(ErrorCode.USAGE, job, state + ", so it cannot " + action);
  }

  private static BlzException jobError(ErrorCode code, Job job, String state) {
    String message = "Job " + job.id() + " is " + state + ".";
    return BlzException.withSteps(code, message, "%s shows it.", SHOW_JOB.step(job.id()));
  }
}
