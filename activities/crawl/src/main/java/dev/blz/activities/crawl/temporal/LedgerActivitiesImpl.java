package dev.blz.activities.crawl.temporal;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.publish.SourceOwnership;
import dev.blz.activities.crawl.scrape.BatchClaimer;
import dev.blz.activities.crawl.scrape.PriorityRequests;
import dev.blz.activities.crawl.state.Crawl;
import dev.blz.activities.crawl.state.Crawls;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobReporter;
import dev.blz.library.jobs.JobStatus;
import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.JobSnapshot;
import dev.blz.workflows.contract.JobWorkflow.PriorityAnswer;
import dev.blz.workflows.contract.LedgerActivities;
import dev.blz.workflows.contract.Obstacle;
import dev.blz.workflows.contract.Work;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The short calls of a job, which run as local activities. {@code syncOpener} opens the job for an
 * alias and a workflow id, if it should run.
 */
public record LedgerActivitiesImpl(
    ActivityRunner runner,
    Jobs jobs,
    Crawls crawls,
    BatchClaimer claimer,
    SourceOwnership ownership,
    BiFunction<String, String, Optional<Job>> syncOpener,
    Consumer<Job> onEnded)
    implements LedgerActivities {

  @Override
  public @Nullable String openScheduledSync(String alias, String workflowId) {
    return runner.call(() -> syncOpener.apply(alias, workflowId)).map(Job::id).orElse(null);
  }

  @Override
  public Work prepare(String jobId) {
    return runner.call(
        () -> {
          Job job = jobs.get(jobId);
          ownership.takeOver(job);
          return job.work();
        });
  }

  @Override
  public Batch claim(String jobId, List<String> inFlight) {
    return runner.call(
        () -> {
          Job job = jobs.get(jobId);
          if (!job.isOpen()) {
            String reason = requireNonNullElse(job.report().reason(), "The job has ended.");
            throw new BlzException(ErrorCode.FAILED, reason, null);
          }
          return claimer.claim(crawls.of(job), inFlight).withJob(JobSnapshots.of(job.report()));
        });
  }

  @Override
  public JobSnapshot describe(String jobId) {
    return runner.call(() -> JobSnapshots.of(jobs.get(jobId).report()));
  }

  @Override
  public void recordApproval(String jobId) {
    runner.run(() -> jobs.get(jobId).specFile().change(spec -> spec.withDecision(true)));
  }

  @Override
  public void setCreditCap(String jobId, int maxCredits) {
    runner.run(() -> jobs.get(jobId).specFile().change(spec -> spec.withCreditCap(maxCredits)));
  }

  @Override
  public PriorityAnswer acceptPriority(String jobId, List<String> paths) {
    return runner.call(() -> new PriorityRequests(crawls).accept(jobs.get(jobId), paths));
  }

  @Override
  public void prioritize(String jobId, List<String> paths) {
    runner.run(
        () -> {
          Crawl crawl = crawls.of(jobs.get(jobId));
          crawl.job().specFile().change(spec -> spec.withMorePriority(paths));
          crawl.frontier().prioritize(paths);
        });
  }

  @Override
  public void holdBack(String jobId) {
    runner.run(() -> crawls.ofOpenJob(jobId).ifPresent(Crawl::holdBack));
  }

  @Override
  public void giveUp(String jobId, String url, String error) {
    var failed = new Extraction.Failed(FetchFailure.permanent(error), 0);
    runner.run(
        () ->
            crawls
                .ofOpenJob(jobId)
                .filter(crawl -> !crawl.ledger().contains(url))
                .ifPresent(crawl -> crawl.complete(url, failed, 1)));
  }

  /** The workflow gives a reason only for a pause that an {@link Obstacle} caused. */
  @Override
  public JobSnapshot announce(
      String jobId, Phase phase, @Nullable String reason, long retryMillis) {
    return runner.call(
        () -> {
          JobReporter reporter = jobs.get(jobId).reporter();
          if (phase != Phase.PAUSED) {
            reporter.entered(JobStatus.valueOf(phase.name()));
          } else if (reason != null) {
            reporter.blocked(reason, Duration.ofMillis(retryMillis));
          } else {
            reporter.pausedByUser();
          }
          return JobSnapshots.of(reporter.report());
        });
  }

  @Override
  public @Nullable JobSnapshot end(String jobId, Ending ending) {
    return runner
        .callWithHeartbeat(false, () -> jobs.find(jobId).map(job -> end(job, ending)))
        .orElse(null);
  }

  private JobSnapshot end(Job job, Ending ending) {
    JobStatus outcome = JobStatus.valueOf(ending.outcome().name());
    Ending.Fault fault = ending.fault();
    ownership.end(
        job, outcome, ending.discard(), fault == null ? null : ActivityFailures.toProblem(fault));
    onEnded.accept(job);
    return JobSnapshots.of(job.report());
  }
}
