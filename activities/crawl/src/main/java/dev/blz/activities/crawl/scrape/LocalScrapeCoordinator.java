package dev.blz.activities.crawl.scrape;

import dev.blz.activities.crawl.job.DiskSpace;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.crawl.walk.Crawl;
import dev.blz.activities.crawl.walk.Crawls;
import dev.blz.activities.crawl.walk.FailurePolicy;
import dev.blz.activities.crawl.walk.Workshop;
import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.discovery.frontier.Visit;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.pacing.HostThrottle;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.source.Validators;
import java.util.Optional;

/** The desk itself, in the library's worker. */
public final class LocalScrapeCoordinator implements ScrapeDesk {
  private final Workshop workshop;
  private final Crawls crawls;
  private final HeldPermits turns;

  public LocalScrapeCoordinator(Workshop workshop, Crawls crawls) {
    this.workshop = workshop;
    this.crawls = crawls;
    turns = new HeldPermits(workshop.clock());
  }

  @Override
  public String libraryId() {
    return workshop.writer().id();
  }

  @Override
  public Optional<Assignment> begin(String jobId, String url) {
    return crawls
        .ofOpenJob(jobId)
        .filter(crawl -> crawl.wantsRequests() && !crawl.isSettled(url))
        .filter(crawl -> DiskSpace.obstacle(crawl.job()).isEmpty() && crawl.budget().reserve(url))
        .map(crawl -> assignment(crawl, url));
  }

  private static Assignment assignment(Crawl crawl, String url) {
    JobSpec order = crawl.job().order();
    boolean conditional = order.sync() != SyncMode.FULL && order.sync() != SyncMode.PAGES;
    Validators known =
        crawl
            .recorder()
            .knownEntry(url)
            .filter(entry -> conditional)
            .flatMap(LedgerEntry::stored)
            .map(Visit.Stored::validators)
            .orElse(Validators.NONE);
    return new Assignment(
        order.access(),
        order.recipe().scraping(),
        order.mustBeFree(),
        known,
        order.sync() == null ? null : order.alias(),
        crawl.ask(Frontier::followsLinks));
  }

  @Override
  public Optional<Long> awaitTurn(String jobId, String pageUrl, String requestUrl) {
    Optional<Crawl> open = crawls.ofOpenJob(jobId);
    if (open.isEmpty()) {
      return Optional.empty();
    }
    Crawl crawl = open.get();
    HostThrottle gate = workshop.gates().of(requestUrl);
    try {
      return gate.enter(crawl.manners(), crawl.urgency(pageUrl), crawl::wantsRequests)
          ? Optional.of(turns.add(gate))
          : Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  @Override
  public void renewTurn(long turn) {
    turns.renew(turn);
  }

  @Override
  public void endTurn(long turn) {
    turns.end(turn);
  }

  /** Frees the turns of workers that have fallen silent. */
  public void endLapsedTurns() {
    turns.endLapsed();
  }

  @Override
  public long deliver(String jobId, String url, Attempt attempt) {
    workshop.telemetry().attempted(attempt.extractor(), attempt.working(), attempt.fetching());
    return crawls
        .ofOpenJob(jobId)
        .map(crawl -> take(crawl, url, attempt.outcome()))
        .orElse(NO_RETRY);
  }

  private static long take(Crawl crawl, String url, Extraction outcome) {
    crawl.budget().settle(url, outcome.credits());
    if (outcome instanceof Extraction.Halted halted) {
      crawl.halt(halted.problem());
      return NO_RETRY;
    }
    FailurePolicy.Verdict verdict = crawl.failures().judge(url, outcome);
    if (verdict instanceof FailurePolicy.Verdict.Final last) {
      crawl.settle(url, outcome, last.attempts());
    }
    return verdict instanceof FailurePolicy.Verdict.Retry retry
        ? retry.after().toMillis()
        : NO_RETRY;
  }

  @Override
  public void abandon(String jobId, String url) {
    crawls.ofOpenJob(jobId).ifPresent(crawl -> crawl.budget().settle(url, 0));
  }
}
