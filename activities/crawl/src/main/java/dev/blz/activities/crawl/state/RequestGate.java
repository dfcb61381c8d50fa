package dev.blz.activities.crawl.state;

import dev.blz.activities.crawl.job.DiskSpace;
import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.pacing.HostThrottle;
import dev.blz.activities.fetch.pacing.HostThrottles;
import dev.blz.library.error.Problem;
import dev.blz.workflows.contract.Obstacle;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says whether a job may make requests, and how fast. */
public final class RequestGate {
  private final Job job;
  private final OutageDetector outages;
  private final CreditBudget budget;
  private final HostThrottles throttles;
  private final HostThrottle.Politeness limits;
  private volatile boolean heldBack;
  private volatile @Nullable Problem fatal;

  RequestGate(
      Job job,
      OutageDetector outages,
      CreditBudget budget,
      HostThrottles throttles,
      HostThrottle.Politeness limits) {
    this.job = job;
    this.outages = outages;
    this.budget = budget;
    this.throttles = throttles;
    this.limits = limits;
  }

  /** The user's concurrency, and the longer of the user's delay and that of robots.txt. */
  public HostThrottle.Politeness limits() {
    return limits;
  }

  /** A pacer for probes and checks, which waits for the host however long that takes. */
  public Pacer blockingPacer() {
    return throttles.blockingPacer(limits);
  }

  /** Whether a scrape may make a request now. It never blocks. */
  public boolean isOpen() {
    return !heldBack && fatal == null && outages.current().isEmpty();
  }

  /** Denies permits to the scrapes that have not made their request yet, until {@link #reopen}. */
  void holdBack() {
    heldBack = true;
    throttles.wakeAll();
  }

  public void reopen() {
    heldBack = false;
  }

  /** Stops all requests, and fails the job at its next claim. */
  public void halt(Problem problem) {
    fatal = problem;
    throttles.wakeAll();
  }

  /** The outage or full disk that blocks every page. Throws the problem of a halted job. */
  public Optional<Obstacle> obstacle() {
    Problem problem = fatal;
    if (problem != null) {
      throw problem.toException();
    }
    return outages.current().or(() -> DiskSpace.obstacle(job));
  }

  /** Checks again what blocks the job, which may take requests to the site. */
  public Optional<Obstacle> probe() {
    return DiskSpace.obstacle(job).or(budget::obstacle).or(outages::probe);
  }
}
