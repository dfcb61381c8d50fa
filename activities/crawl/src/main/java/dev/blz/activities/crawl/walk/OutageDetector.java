package dev.blz.activities.crawl.walk;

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
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Tells a failing page from a site or extractor that is down altogether. */
final class OutageDetector {
  /** An answer this recent shows that the site is up, without a probe. */
  private static final Duration FRESH = Duration.ofSeconds(1);

  /** A flaky site, or one page of it, fails a probe now and then, but hardly all of these. */
  private static final int PROBES = 3;

  private final Job job;
  private final Pacer pacer;
  private final Clock clock;
  private final Deque<String> goodUrls = new java.util.concurrent.ConcurrentLinkedDeque<>();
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

  /** Whether a failure just now is part of an outage. */
  synchronized boolean explainsFailure() {
    return outage != null
        || (lastSeenUp.plus(FRESH).isBefore(clock.instant()) && probe().isPresent());
  }

  /** Looks whether the extractor and the site are up, by pages that worked before. */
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
    Extractor extractor = job.toolkit().extractor();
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
        .filter(FetchFailure::mayPass)
        .map(found -> HttpUrl.get(url).host() + " is down: " + found.message());
  }

  private Optional<FetchFailure> failureOf(FetchRequest request) {
    return job.toolkit().fetcher().fetch(request.withPacer(pacer))
            instanceof FetchResult.Failed failed
        ? Optional.of(failed.failure())
        : Optional.empty();
  }
}
