package dev.blz.activities.fetch.pacing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.blz.activities.fetch.pacing.HostThrottle.Politeness;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class HostThrottleTest {
  private static final Politeness ONE_AT_A_TIME = new Politeness(1, Duration.ZERO);

  private final HostThrottle throttle = new HostThrottle(Clock.systemUTC());
  private final List<String> admitted = new CopyOnWriteArrayList<>();
  private final AtomicBoolean wanted = new AtomicBoolean(true);

  @AfterEach
  void releaseWaiters() {
    wanted.set(false);
    throttle.wakeWaiters();
  }

  @Test
  void aRequestThatBecomesUrgentPassesThoseBeforeIt() throws InterruptedException {
    throttle.acquire(ONE_AT_A_TIME, () -> false, () -> true);
    AtomicBoolean lastIsUrgent = new AtomicBoolean();
    queue("first", ONE_AT_A_TIME, () -> false);
    queue("second", ONE_AT_A_TIME, () -> false);
    queue("last", ONE_AT_A_TIME, lastIsUrgent::get);

    lastIsUrgent.set(true);
    for (int left = 1; left <= 3; left++) {
      throttle.release();
      int expected = left;
      await().until(() -> admitted.size() == expected);
    }

    assertThat(admitted).containsExactly("last", "first", "second");
  }

  @Test
  void aBurstOfBackoffsHalvesTheConcurrencyOnceAndSuccessesRestoreIt() {
    Politeness four = new Politeness(4, Duration.ZERO);
    IntStream.range(0, 3)
        .forEach(refusal -> throttle.backOff(Duration.ofMillis(500), Duration.ZERO));
    await().until(() -> throttle.blockedUntil().isEmpty());

    IntStream.range(0, 5).forEach(request -> queue("r" + request, four, () -> false));
    assertThat(admitted).hasSize(2);

    IntStream.range(0, 5).forEach(success -> throttle.recordSuccess());
    await().until(() -> admitted.size() == 4);
  }

  @Test
  void aLongBlockDeniesPermitsAndIsCappedAtAnHour() throws InterruptedException {
    throttle.backOff(Duration.ofDays(400), Duration.ZERO);

    assertThat(throttle.acquire(ONE_AT_A_TIME, () -> true, () -> true)).isFalse();
    assertThat(throttle.blockedUntil().orElseThrow())
        .isBefore(Instant.now().plus(Duration.ofMinutes(61)));
  }

  @Test
  void theDelayAppliesEvenBelowTheConcurrencyLimit() {
    Politeness slow = new Politeness(8, Duration.ofHours(1));

    queue("first", slow, () -> false);
    queue("second", slow, () -> false);

    assertThat(admitted).containsExactly("first");
  }

  /** Returns once the request has a permit or is waiting for one. */
  private void queue(String name, Politeness politeness, BooleanSupplier urgent) {
    Thread request =
        new Thread(
            () -> {
              try {
                if (throttle.acquire(politeness, urgent, wanted::get)) {
                  admitted.add(name);
                }
              } catch (InterruptedException e) {
                throw new AssertionError(e);
              }
            });
    request.start();
    await()
        .pollInterval(Duration.ofMillis(5))
        .until(
            () ->
                EnumSet.of(
                        Thread.State.WAITING, Thread.State.TIMED_WAITING, Thread.State.TERMINATED)
                    .contains(request.getState()));
  }
}
