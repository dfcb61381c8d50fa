package dev.blz.activities.crawl.scrape;

import dev.blz.activities.crawl.job.DiskSpace;
import dev.blz.activities.crawl.job.JobMetrics;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.crawl.state.Crawl;
import dev.blz.activities.crawl.state.Crawls;
import dev.blz.activities.crawl.state.FailurePolicy.Decision;
import dev.blz.activities.crawl.state.RequestGate;
import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.discovery.frontier.Visit;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.pacing.HostThrottle;
import dev.blz.activities.fetch.pacing.HostThrottles;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.source.Validators;
import java.util.Optional;

/** The {@link ScrapeCoordinator} in the library's worker, which other machines reach by RPC. */
public record LocalScrapeCoordinator(
    String libraryId,
    Crawls crawls,
    HostThrottles throttles,
    HeldPermits permits,
    JobMetrics metrics)
    implements ScrapeCoordinator {

  @Override
  public Optional<Assignment> begin(String jobId, String url) {
    return crawls
        .ofOpenJob(jobId)
        .filter(crawl -> crawl.budget().awaitEarlierAttempt(url, crawl.gate()::isOpen))
        .filter(crawl -> crawl.gate().isOpen() && !crawl.ledger().contains(url))
        .filter(crawl -> DiskSpace.obstacle(crawl.job()).isEmpty() && crawl.budget().reserve(url))
        .map(crawl -> assignment(crawl, url));
  }

  private static Assignment assignment(Crawl crawl, String url) {
    JobSpec spec = crawl.job().spec();
    boolean conditional = spec.sync() != SyncMode.FULL && spec.sync() != SyncMode.PAGES;
    Optional<LedgerEntry> known =
        conditional ? crawl.recorder().previousEntry(url) : Optional.empty();
    return new Assignment(
        spec.access(),
        spec.recipe().scraping(),
        spec.mustBeFree(),
        known.flatMap(LedgerEntry::stored).map(Visit.Stored::validators).orElse(Validators.NONE),
        spec.alias(),
        crawl.frontier().query(Frontier::followsLinks));
  }

  @Override
  public Optional<Long> acquirePermit(String jobId, String pageUrl, String requestUrl) {
    Crawl crawl = crawls.ofOpenJob(jobId).orElse(null);
    if (crawl == null) {
      return Optional.empty();
    }
    RequestGate gate = crawl.gate();
    HostThrottle throttle = throttles.forUrl(requestUrl);
    try {
      return throttle.acquire(gate.limits(), crawl.frontier().priorityCheck(pageUrl), gate::isOpen)
          ? Optional.of(permits.add(throttle))
          : Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  @Override
  public void renewPermit(long permit) {
    permits.renew(permit);
  }

  @Override
  public void releasePermit(long permit) {
    permits.release(permit);
  }

  @Override
  public ScrapeResult complete(String jobId, String url, Attempt attempt) {
    metrics.attempted(attempt.extractor(), attempt.working(), attempt.fetching());
    return crawls
        .ofOpenJob(jobId)
        .map(crawl -> record(crawl, url, attempt.outcome()))
        .orElse(ScrapeResult.HELD_BACK);
  }

  @Override
  public ScrapeResult resultOf(String jobId, String url) {
    return crawls
        .ofOpenJob(jobId)
        .map(crawl -> resultIn(crawl, url))
        .orElse(ScrapeResult.HELD_BACK);
  }

  private static ScrapeResult resultIn(Crawl crawl, String url) {
    return crawl.ledger().entry(url).map(ScrapeResult::of).orElse(ScrapeResult.HELD_BACK);
  }

  /** The cost is settled last, since that lets a waiting attempt at the same page go on. */
  private static ScrapeResult record(Crawl crawl, String url, Extraction outcome) {
    try {
      return decide(crawl, url, outcome);
    } finally {
      crawl.budget().recordCost(url, outcome.credits());
    }
  }

  private static ScrapeResult decide(Crawl crawl, String url, Extraction outcome) {
    if (outcome instanceof Extraction.Halted halted) {
      crawl.gate().halt(halted.problem());
      return new ScrapeResult(ScrapeResult.Kind.POSTPONED, halted.problem().message());
    }
    Decision decision = crawl.failurePolicy().decide(url, outcome);
    if (decision instanceof Decision.Done done) {
      crawl.complete(url, outcome, done.attempts());
      return resultIn(crawl, url);
    }
    return new ScrapeResult(
        decision instanceof Decision.Retry ? ScrapeResult.Kind.RETRY : ScrapeResult.Kind.POSTPONED,
        ((Extraction.Failed) outcome).failure().message());
  }

  @Override
  public void abandon(String jobId, String url) {
    crawls.ofOpenJob(jobId).ifPresent(crawl -> crawl.budget().recordCost(url, 0));
  }
}
