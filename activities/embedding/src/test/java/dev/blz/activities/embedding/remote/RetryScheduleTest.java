package dev.blz.activities.embedding.remote;

import static org.assertj.core.api.Assertions.assertThat;

import dev.blz.activities.fetch.FailureClassifier;
import dev.blz.activities.fetch.FetchFailure;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import okhttp3.Headers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RetryScheduleTest {
  @ParameterizedTest
  @CsvSource({"429, , 95", "429, 0, 95", "429, 60, 60", "429, 7200, 0", "500, , 3", "401, , 0"})
  void outlastsAMinuteOfRateLimitingButNotOfOtherFailures(
      int status, String retryAfter, int totalSeconds) {
    Headers headers = retryAfter == null ? Headers.of() : Headers.of("Retry-After", retryAfter);
    FetchFailure failure = FailureClassifier.ofStatus(status, headers);
    RetrySchedule retries = new RetrySchedule();

    Duration total =
        Stream.generate(() -> retries.waitAfter(failure))
            .takeWhile(Optional::isPresent)
            .map(Optional::get)
            .reduce(Duration.ZERO, Duration::plus);

    assertThat(total.toSeconds()).isEqualTo(totalSeconds);
  }
}
