package dev.blz.activities.discovery.probe;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Handles a survey's failed requests: retries them briefly, and words the error for the user. */
public final class ProbeFailures {
  private static final List<Duration> RETRY_DELAYS =
      List.of(Duration.ofMillis(200), Duration.ofMillis(800));
  private static final Duration MAX_RETRY_DELAY = Duration.ofSeconds(30);
  private static final String LOGIN_HINT =
      "Pass a token or cookie with --header 'K: V', or download the docs and add the file with `blz add ALIAS FILE`.";

  private ProbeFailures() {}

  static FetchResult retry(Supplier<FetchResult> attempt) {
    return retry(
        attempt, result -> result instanceof FetchResult.Failed failed ? failed.failure() : null);
  }

  /** Repeats an attempt while its failure is retryable, and returns the last result. */
  public static <T> T retry(Supplier<T> attempt, Function<T, @Nullable FetchFailure> failureOf) {
    T result = attempt.get();
    for (Duration defaultDelay : RETRY_DELAYS) {
      FetchFailure failure = failureOf.apply(result);
      if (failure == null || !failure.isRetryable()) {
        break;
      }
      Duration delay = requireNonNullElse(failure.retryAfter(), defaultDelay);
      if (delay.compareTo(MAX_RETRY_DELAY) > 0) {
        break;
      }
      try {
        Thread.sleep(delay.toMillis());
      } catch (InterruptedException e) {
        throw interrupted(e);
      }
      result = attempt.get();
    }
    return result;
  }

  /** The error that ends a survey when a URL that it needs has failed. */
  public static BlzException error(String url, FetchFailure failure) {
    if (failure.kind() == FetchFailure.Kind.LOGIN_REQUIRED) {
      return new BlzException(
          ErrorCode.LOGIN_REQUIRED, url + " needs a login: " + failure.message() + ".", LOGIN_HINT);
    }
    String hint =
        Objects.equals(failure.status(), 403)
            ? LOGIN_HINT
            : failure.isRetryable()
                ? "Check the address and your connection, or try again later."
                : "Check the address.";
    return new BlzException(
        ErrorCode.UNREACHABLE, "Cannot read " + url + ": " + failure.message() + ".", hint);
  }

  static RuntimeException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new IllegalStateException("The survey was interrupted", cause);
  }
}
