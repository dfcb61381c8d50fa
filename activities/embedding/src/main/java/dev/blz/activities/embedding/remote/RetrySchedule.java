package dev.blz.activities.embedding.remote;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.fetch.FetchFailure;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Says how long to wait before a failed request to an embedding service is made again. */
final class RetrySchedule {
  private static final int MAX_ATTEMPTS = 4;
  private static final Duration FIRST_WAIT = Duration.ofMillis(500);
  private static final Duration LONGEST_BACKOFF = Duration.ofSeconds(10);

  /** Services count requests and tokens by the minute, so a limit can hold for a whole one. */
  private static final Duration RATE_LIMIT_PATIENCE = Duration.ofSeconds(100);

  private int attempts;
  private Duration backoff = FIRST_WAIT;
  private Duration waited = Duration.ZERO;

  /** Empty if the request should be given up. */
  Optional<Duration> waitAfter(FetchFailure failure) {
    attempts++;
    Duration wait =
        Collections.max(List.of(requireNonNullElse(failure.retryAfter(), Duration.ZERO), backoff));
    backoff = Collections.min(List.of(backoff.multipliedBy(2), LONGEST_BACKOFF));
    waited = waited.plus(wait);
    boolean worthAnother =
        Objects.equals(failure.status(), 429) || (failure.isRetryable() && attempts < MAX_ATTEMPTS);
    return Optional.of(wait)
        .filter(any -> worthAnother && waited.compareTo(RATE_LIMIT_PATIENCE) <= 0);
  }
}
