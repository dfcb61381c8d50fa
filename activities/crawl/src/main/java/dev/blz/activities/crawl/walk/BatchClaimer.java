package dev.blz.activities.crawl.walk;

import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.fetch.pacing.HostThrottle;
import dev.blz.library.jobs.Progress;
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

/** Hands a workflow its next pages, and keeps the job's report up to date on the way. */
public final class BatchClaimer {
  /** A trip through Temporal takes as long as a request, so more scrapes than requests are open. */
  private static final int SCRAPES_PER_REQUEST = 4;

  public static final int WIDEST_WINDOW = 128;

  /** With a delay between requests, the scrapes that wait need cover no longer than this. */
  private static final Duration LOOK_AHEAD = Duration.ofSeconds(2);

  /** Each claim costs the server a workflow task, so one waits this long for a fuller batch. */
  private static final Duration LINGER = Duration.ofMillis(200);

  private static final Duration LINGER_STEP = Duration.ofMillis(20);

  private BatchClaimer() {}

  public static Batch claim(Crawl crawl, List<String> inFlight, Clock clock)
      throws InterruptedException {
    linger(crawl, inFlight, clock);
    Instant now = clock.instant();
    Optional<Obstacle> obstacle = crawl.obstacle();
    crawl.letGo();
    List<String> wanted = wanted(crawl, inFlight);
    List<String> ready =
        wanted.stream().filter(url -> crawl.gate(url).longWait().isEmpty()).toList();
    Optional<Instant> throttledUntil =
        ready.isEmpty()
            ? wanted.stream()
                .flatMap(url -> crawl.gate(url).longWait().stream())
                .min(Comparator.naturalOrder())
            : Optional.empty();
    boolean finished =
        wanted.isEmpty()
            && (crawl.job().order().sync() == SyncMode.PAGES || crawl.ask(Frontier::finished));
    if (finished && inFlight.isEmpty()) {
      crawl.commits().dismiss();
    } else if (!wanted.isEmpty() && inFlight.isEmpty()) {
      obstacle = obstacle.or(crawl.budget()::obstacle);
    }
    Progress progress = Reports.showProgress(crawl, throttledUntil.orElse(null));
    int room = obstacle.isPresent() ? 0 : crawl.budget().affordable();
    return new Batch(
        ready.stream().limit(room).toList(),
        finished,
        finished ? null : obstacle.orElse(null),
        throttledUntil
            .map(time -> Duration.between(now, time).minusSeconds(1).toMillis())
            .orElse(0L),
        !finished && crawl.commits().hasWaiting(),
        "%d of %d pages crawled, %d searchable, %d failed"
            .formatted(
                progress.pagesCrawled(),
                progress.pagesDiscovered(),
                progress.pagesIndexed(),
                progress.pagesFailed()));
  }

  /** Only while most of a window is still at work, which keeps the site busy meanwhile. */
  private static void linger(Crawl crawl, List<String> inFlight, Clock clock)
      throws InterruptedException {
    Instant until = clock.instant().plus(LINGER);
    List<String> working = new ArrayList<>(inFlight);
    while (crawl.priorityQueue().isEmpty() && clock.instant().isBefore(until)) {
      working.removeIf(crawl::isSettled);
      if (working.size() <= window(crawl.manners()) * 5 / 8) {
        return;
      }
      Thread.sleep(LINGER_STEP.toMillis());
    }
  }

  /** While any priority page is unsettled no other is started, so that they really come next. */
  private static List<String> wanted(Crawl crawl, List<String> inFlight) {
    Set<String> busy = Set.copyOf(inFlight);
    int window = window(crawl.manners());
    int urgent = crawl.priorityQueue().size();
    // A scrape that has delivered frees its place before Temporal has told the workflow.
    int working = (int) inFlight.stream().filter(url -> !crawl.isSettled(url)).count();
    return crawl.ask(
        frontier -> {
          if (urgent == 0 && crawl.job().order().sync() != SyncMode.PAGES) {
            return frontier.next(
                Math.max(0, Math.min(window - working, 2 * window - busy.size())), busy);
          }
          return frontier.next(Math.max(0, 2 * window - working), busy).stream()
              .filter(frontier::isUrgent)
              .toList();
        });
  }

  private static int window(HostThrottle.Manners manners) {
    int window = Math.min(manners.concurrency() * SCRAPES_PER_REQUEST, WIDEST_WINDOW);
    long delay = manners.delay().toMillis();
    return delay == 0
        ? window
        : (int) Math.min(window, manners.concurrency() + LOOK_AHEAD.toMillis() / delay);
  }
}
