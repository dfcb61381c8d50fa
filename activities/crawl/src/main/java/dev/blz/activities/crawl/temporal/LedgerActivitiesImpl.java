package dev.blz.activities.crawl.temporal;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.publish.SourceOwnership;
import dev.blz.activities.crawl.walk.BatchClaimer;
import dev.blz.activities.crawl.walk.Crawl;
import dev.blz.activities.crawl.walk.Crawls;
import dev.blz.activities.crawl.walk.Workshop;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobStatus;
import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.LedgerActivities;
import dev.blz.workflows.contract.Work;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The short calls of jobs. */
public final class LedgerActivitiesImpl implements LedgerActivities {
  private final Workshop workshop;
  private final Crawls crawls;
  private final ActivityRunner steps;
  private final SourceOwnership tenure;
  private final BiFunction<String, String, Optional<Job>> scheduledSyncs;
  private final Consumer<Job> ended;

  /**
   * @param scheduledSyncs opens the job for an alias and a workflow id, if it should run
   * @param ended hears of each job that has ended
   */
  public LedgerActivitiesImpl(
      Workshop workshop,
      Crawls crawls,
      ActivityRunner steps,
      BiFunction<String, String, Optional<Job>> scheduledSyncs,
      Consumer<Job> ended) {
    this.workshop = workshop;
    this.crawls = crawls;
    this.steps = steps;
    this.scheduledSyncs = scheduledSyncs;
    this.ended = ended;
    tenure = new SourceOwnership(workshop, crawls);
  }

  @Override
  public @Nullable String openScheduledSync(String alias, String workflowId) {
    return steps.call(() -> scheduledSyncs.apply(alias, workflowId)).map(Job::id).orElse(null);
  }

  @Override
  public Work prepare(String jobId) {
    return steps.call(
        () -> {
          Job job = workshop.jobs().get(jobId);
          tenure.takeOver(job);
          return job.work();
        });
  }

  @Override
  public Batch claim(String jobId, List<String> inFlight) {
    return steps.call(() -> BatchClaimer.claim(crawl(jobId), inFlight, workshop.clock()));
  }

  @Override
  public void prioritize(String jobId, List<String> paths) {
    steps.run(
        () -> {
          Crawl crawl = crawl(jobId);
          crawl.job().orderFile().change(order -> order.withMorePriority(paths));
          crawl.prioritize(paths);
        });
  }

  @Override
  public void holdBack(String jobId) {
    steps.run(() -> crawls.ofOpenJob(jobId).ifPresent(Crawl::holdBack));
  }

  @Override
  public void giveUp(String jobId, String url, String error) {
    steps.run(
        () ->
            crawls
                .ofOpenJob(jobId)
                .filter(crawl -> !crawl.isSettled(url))
                .ifPresent(
                    crawl ->
                        crawl.settle(
                            url,
                            new Extraction.Failed(
                                FetchFailure.of(FetchFailure.Kind.PERMANENT, error), 0),
                            1)));
  }

  @Override
  public void announce(String jobId, Phase phase, @Nullable String reason, long retryMillis) {
    JobStatus status = JobStatus.valueOf(phase.name());
    steps.run(
        () ->
            workshop
                .jobs()
                .get(jobId)
                .edit(
                    report -> {
                      // A run that continues another says again that it is crawling, while a
                      // throttle holds on.
                      if (report.status.isOpen()
                          && (status != report.status || status == JobStatus.PAUSED)) {
                        report.status = status;
                        report.reason = reason;
                        report.resumesAt =
                            retryMillis == 0
                                ? null
                                : workshop.clock().instant().plusMillis(retryMillis);
                      }
                    }));
  }

  @Override
  public void end(String jobId, Ending ending) {
    steps.run(
        () ->
            workshop
                .jobs()
                .find(jobId)
                .ifPresent(
                    job -> {
                      Ending.Fault fault = ending.fault();
                      tenure.end(
                          job,
                          JobStatus.valueOf(ending.outcome().name()),
                          ending.discard(),
                          fault == null ? null : problem(fault));
                      ended.accept(job);
                    }));
  }

  private Crawl crawl(String jobId) {
    return crawls.of(workshop.jobs().get(jobId));
  }

  private static Problem problem(Ending.Fault fault) {
    ErrorCode code =
        Stream.of(ErrorCode.values())
            .filter(known -> known.name().equals(fault.type()))
            .findFirst()
            .orElse(ErrorCode.FAILED);
    return new Problem(code, fault.message(), fault.hint());
  }
}
