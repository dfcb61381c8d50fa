package dev.blz.activities.fetch.pacing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.blz.activities.fetch.pacing.HostThrottle.Manners;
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
  private static final Manners ONE_AT_A_TIME = new Manners(1, Duration.ZERO);

  private final HostThrottle gate = new HostThrottle(Clock.systemUTC());
  private final List<String> admitted = new CopyOnWriteArrayList<>();
  private final AtomicBoolean wanted = new AtomicBoolean(true);

  @AfterEach
  void sendWaitersHome() {
    wanted.set(false);
    gate.wake();
  }

  @Test
  void aRequestThatBecomesUrgentPassesThoseBeforeIt() throws InterruptedException {
    gate.enter(ONE_AT_A_TIME, () -> false, () -> true);
    AtomicBoolean lastIsUrgent = new AtomicBoolean();
    queue("first", ONE_AT_A_TIME, () -> false);
    queue("second", ONE_AT_A_TIME, () -> false);
    queue("last", ONE_AT_A_TIME, lastIsUrgent::get);

    lastIsUrgent.set(true);
    for (int left = 1; left <= 3; left++) {
      gate.leave();
      int expected = left;
      await().until(() -> admitted.size() == expected);
    }

    assertThat(admitted).containsExactly("last", "first", "second");
  }

  @Test
  void aBurstOfPushbackHalvesTheWidthOnceAndSuccessesRestoreIt() {
    Manners four = new Manners(4, Duration.ZERO);
    IntStream.range(0, 3).forEach(refusal -> gate.pushBack(Duration.ofMillis(500), Duration.ZERO));
    await().until(() -> gate.reopensAt().isEmpty());

    IntStream.range(0, 5).forEach(request -> queue("r" + request, four, () -> false));
    assertThat(admitted).hasSize(2);

    IntStream.range(0, 5).forEach(success -> gate.succeeded());
    await().until(() -> admitted.size() == 4);
  }

  @Test
  void aHostThatIsShutForLongTurnsRequestsAwayAndAnAbsurdWaitIsCut() throws InterruptedException {
    gate.pushBack(Duration.ofDays(400), Duration.ZERO);

    assertThat(gate.enter(ONE_AT_A_TIME, () -> true, () -> true)).isFalse();
    assertThat(gate.reopensAt().orElseThrow()).isBefore(Instant.now().plus(Duration.ofMinutes(61)));
  }

  @Test
  void aDelayHoldsTheNextRequestThoughThereIsRoom() {
    Manners slow = new Manners(8, Duration.ofHours(1));

    queue("first", slow, () -> false);
    queue("second", slow, () -> false);

    assertThat(admitted).containsExactly("first");
  }

  /** Returns once the request is admitted or waits at the gate. */
  private void queue(String name, Manners manners, BooleanSupplier urgent) {
    Thread request =
        new Thread(
            () -> {
              try {
                if (gate.enter(manners, urgent, wanted::get)) {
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
