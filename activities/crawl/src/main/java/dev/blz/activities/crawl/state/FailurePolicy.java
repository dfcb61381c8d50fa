package dev.blz.activities.crawl.state;

import dev.blz.activities.crawl.job.JobMetrics;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.pacing.HostThrottles;
import dev.blz.workflows.contract.ScrapeActivities;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Decides whether a page is retried, requeued or given up. Temporal makes the retries, but its
 * count includes the attempts that a crash cut short, so this counts those that the site has
 * answered.
 */
public final class FailurePolicy {

  private static final int MAX_ATTEMPTS_WHEN_RATE_LIMITED = 8;

  private final Map<String, Integer> attempts = new ConcurrentHashMap<>();
  private final OutageDetector outages;
  private final HostThrottles throttles;
  private final JobMetrics metrics;

  FailurePolicy(OutageDetector outages, HostThrottles throttles, JobMetrics metrics) {
    this.outages = outages;
    this.throttles = throttles;
    this.metrics = metrics;
  }

  /** What happens to a page after an attempt. */
  public sealed interface Decision {
    /** The outcome is final, whether it is a page or a failure. */
    record Done(int attempts) implements Decision {}

    /** Temporal tries the activity again. */
    record Retry() implements Decision {}

    /** The page goes back to the frontier, to be claimed when the site is ready. */
    record Requeue() implements Decision {}
  }

  public Decision decide(String url, Extraction outcome) {
    int attempt = attempts.merge(url, 1, Integer::sum);
    Decision decision = new Decision.Done(attempt);
    if (outcome instanceof Extraction.Failed failed) {
      decision = afterFailure(url, failed.failure(), attempt);
    } else {
      outages.sawPage(url);
      throttles.forUrl(url).recordSuccess();
    }
    if (decision instanceof Decision.Done) {
      attempts.remove(url);
    }
    return decision;
  }

  private Decision afterFailure(String url, FetchFailure failure, int attempt) {
    if (!failure.isRetryable()) {
      return new Decision.Done(attempt);
    }
    boolean rateLimited = isRateLimit(failure);
    slowHostIfAsked(url, failure);
    if (rateLimited && attempt < MAX_ATTEMPTS_WHEN_RATE_LIMITED) {
      return new Decision.Requeue();
    }
    // An outage probe would have to wait for the host, and the job could not be paused meanwhile.
    if (throttles.forUrl(url).longBlockEnd().isPresent()) {
      return rateLimited ? new Decision.Done(attempt) : new Decision.Requeue();
    }
    if (attempt >= ScrapeActivities.MAX_ATTEMPTS ? outages.isDownNow() : outages.isDown()) {
      attempts.clear();
      return new Decision.Requeue();
    }
    return attempt >= ScrapeActivities.MAX_ATTEMPTS
        ? new Decision.Done(attempt)
        : new Decision.Retry();
  }

  public void slowHostIfAsked(String url, FetchFailure failure) {
    if (failure.kind() == FetchFailure.Kind.THROTTLED) {
      metrics.rateLimited();
      Duration firstBackoff = Duration.ofMillis(isRateLimit(failure) ? 1000 : 100);
      throttles.forUrl(url).backOff(failure.retryAfter(), firstBackoff);
    }
  }

  /**
   * A 503 without Retry-After may be an outage rather than rate limiting, so it slows the host and
   * still counts as a failed attempt.
   */
  private static boolean isRateLimit(FetchFailure failure) {
    return failure.kind() == FetchFailure.Kind.THROTTLED
        && (failure.retryAfter() != null || !Objects.equals(failure.status(), 503));
  }
}
