package dev.blz.activities.crawl.scrape;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.notices.NoticeScreen;
import dev.blz.activities.crawl.state.Crawl;
import dev.blz.activities.crawl.state.CrawlFrontier;
import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.fetch.pacing.HostThrottle;
import dev.blz.activities.fetch.pacing.HostThrottles;
import dev.blz.library.jobs.SyncMode;
import dev.blz.workflows.contract.LedgerActivities.Batch;
import dev.blz.workflows.contract.Obstacle;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives a workflow the next pages to scrape, and updates the job's progress as it does so. */
public record BatchClaimer(HostThrottles throttles, Clock clock) {
  /** The most scrapes of one job that are running at once. */
  public static final int MAX_WINDOW = 128;

  /** A round trip through Temporal takes as long as a request, so scrapes outnumber requests. */
  private static final int SCRAPES_PER_REQUEST = 4;

  /** With a delay between requests, only the scrapes that can start within this time are queued. */
  private static final Duration LOOK_AHEAD = Duration.ofSeconds(2);

  /** Each claim costs the server a workflow task, so it waits this long for a fuller batch. */
  private static final Duration LINGER = Duration.ofMillis(200);

  private static final Duration LINGER_STEP = Duration.ofMillis(20);

  public Batch claim(Crawl crawl, List<String> inFlight) throws InterruptedException {
    linger(crawl, inFlight);
    Instant now = clock.instant();
    Job job = crawl.job();
    CrawlFrontier frontier = crawl.frontier();
    Optional<Obstacle> obstacle = crawl.gate().obstacle();
    crawl.gate().reopen();
    List<String> wanted = nextUrls(crawl, inFlight);
    List<String> ready =
        wanted.stream().filter(url -> throttles.forUrl(url).longBlockEnd().isEmpty()).toList();
    Instant throttledUntil = ready.isEmpty() ? earliestBlockEnd(wanted) : null;
    boolean finished =
        wanted.isEmpty()
            && (job.spec().sync() == SyncMode.PAGES || frontier.query(Frontier::isFinished));
    if (finished && inFlight.isEmpty()) {
      if (new NoticeScreen(crawl).takeBackNotices()) {
        return claim(crawl, inFlight);
      }
      crawl.commits().cancel();
    } else if (!wanted.isEmpty()
        && inFlight.isEmpty()
        && crawl.budget().affordable(wanted).isEmpty()) {
      obstacle = obstacle.or(crawl.budget()::obstacle);
    }
    int kept = frontier.query(Frontier::keptCount);
    job.reporter()
        .claimed(
            frontier.expected(),
            kept,
            frontier.priorityQueue(),
            crawl.budget().used(),
            throttledUntil);

    return new Batch(
        obstacle.isPresent() ? List.of() : crawl.budget().affordable(ready),
        finished,
        finished ? null : obstacle.orElse(null),
        throttledUntil == null
            ? 0
            : Duration.between(now, throttledUntil).minusSeconds(1).toMillis(),
        !finished && crawl.commits().hasPending(),
        job.report().summary(),
        null);
  }

  /** Waits only while most of the window is still at work, so that the site stays busy. */
  private void linger(Crawl crawl, List<String> inFlight) throws InterruptedException {
    Instant until = clock.instant().plus(LINGER);
    List<String> working = new ArrayList<>(inFlight);
    while (crawl.frontier().priorityQueue().isEmpty() && clock.instant().isBefore(until)) {
      working.removeIf(crawl.ledger()::contains);
      if (working.size() <= window(crawl.gate().limits()) * 5 / 8) {
        return;
      }
      Thread.sleep(LINGER_STEP.toMillis());
    }
  }

  /** While a priority page is unvisited no other page is started, so that it really comes next. */
  private static List<String> nextUrls(Crawl crawl, List<String> inFlight) {
    Set<String> busy = Set.copyOf(inFlight);
    int window = window(crawl.gate().limits());
    boolean priorityOnly =
        !crawl.frontier().priorityQueue().isEmpty() || crawl.job().spec().sync() == SyncMode.PAGES;
    // A scrape that has delivered frees its place before Temporal has told the workflow.
    int working = (int) inFlight.stream().filter(url -> !crawl.ledger().contains(url)).count();
    int freeSlots =
        priorityOnly ? 2 * window - working : Math.min(window - working, 2 * window - busy.size());
    return crawl
        .frontier()
        .query(
            frontier ->
                frontier.next(Math.max(0, freeSlots), busy).stream()
                    .filter(url -> !priorityOnly || frontier.isPrioritized(url))
                    .toList());
  }

  private @Nullable Instant earliestBlockEnd(List<String> urls) {
    return urls.stream()
        .flatMap(url -> throttles.forUrl(url).longBlockEnd().stream())
        .min(Comparator.naturalOrder())
        .orElse(null);
  }

  private static int window(HostThrottle.Politeness limits) {
    int window = Math.min(limits.concurrency() * SCRAPES_PER_REQUEST, MAX_WINDOW);
    long delay = limits.delay().toMillis();
    return delay == 0
        ? window
        : (int) Math.min(window, limits.concurrency() + LOOK_AHEAD.toMillis() / delay);
  }
}
