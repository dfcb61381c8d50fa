package dev.blz.activities.crawl.state;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.Pacer;
import dev.blz.workflows.contract.Obstacle;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Distinguishes one failing page from a site or an extractor that is down. */
final class OutageDetector {
  /** A response this recent shows that the site is up, without a probe. */
  private static final Duration RECENT = Duration.ofSeconds(1);

  /** A flaky site or page fails a probe now and then, but rarely this many in a row. */
  private static final int PROBES = 3;

  private final Job job;
  private final Pacer pacer;
  private final Clock clock;
  private final Deque<String> goodUrls = new ConcurrentLinkedDeque<>();
  private volatile Instant lastSeenUp = Instant.EPOCH;
  private volatile @Nullable Obstacle outage;

  OutageDetector(Job job, Pacer pacer, Clock clock) {
    this.job = job;
    this.pacer = pacer;
    this.clock = clock;
    goodUrls.add(job.survey().get().probeUrl());
  }

  Optional<Obstacle> current() {
    return Optional.ofNullable(outage);
  }

  void sawPage(String url) {
    goodUrls.addFirst(url);
    if (goodUrls.size() > PROBES) {
      goodUrls.pollLast();
    }
    lastSeenUp = clock.instant();
  }

  /** Called after a failure. It probes unless the answer is known already. */
  synchronized boolean isDown() {
    return outage != null
        || (lastSeenUp.plus(RECENT).isBefore(clock.instant()) && probe().isPresent());
  }

  /** Called before a page is given up. A recent response may be the last before an outage. */
  synchronized boolean isDownNow() {
    return outage != null || probe().isPresent();
  }

  /** Checks the extractor's health, and requests pages that have worked before. */
  synchronized Optional<Obstacle> probe() {
    List<String> urls = List.copyOf(goodUrls);
    Optional<String> fault = Optional.empty();
    for (int tried = 0; tried < PROBES && (tried == 0 || fault.isPresent()); tried++) {
      String url = urls.get(tried % urls.size());
      fault = extractorFault().or(() -> siteFault(url));
    }
    if (fault.isEmpty()) {
      lastSeenUp = clock.instant();
    }
    outage = fault.map(reason -> new Obstacle(reason, true)).orElse(null);
    return current();
  }

  private Optional<String> extractorFault() {
    Extractor extractor = job.clients().extractor();
    Extractor.Health health = extractor.health();
    return health.ready()
        ? Optional.empty()
        : Optional.of(
            "the " + extractor.capabilities().name() + " extractor is down: " + health.detail());
  }

  /** Some servers fail every HEAD, so only a GET can show one to be down. */
  private Optional<String> siteFault(String url) {
    return failureOf(FetchRequest.head(url))
        .flatMap(failed -> failureOf(FetchRequest.get(url)))
        .filter(FetchFailure::isRetryable)
        .map(found -> HttpUrl.get(url).host() + " is down: " + found.message());
  }

  private Optional<FetchFailure> failureOf(FetchRequest request) {
    FetchResult result = job.clients().fetcher().fetch(request.withPacer(pacer));
    return result instanceof FetchResult.Failed failed
        ? Optional.of(failed.failure())
        : Optional.empty();
  }
}
