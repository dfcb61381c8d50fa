package dev.blz.activities.fetch.pacing;

import static java.util.Objects.requireNonNullElse;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Grants permits for the requests to one host: urgent ones first, then in order of arrival. When
 * the host signals overload, the throttle blocks it for a while and halves the concurrency.
 * Successful requests then restore the concurrency step by step.
 */
public final class HostThrottle {
  /** A longer wait belongs in a workflow timer rather than in an activity. */
  private static final Duration MAX_BLOCKED_WAIT = Duration.ofSeconds(2);

  private static final Duration MAX_BLOCK = Duration.ofHours(1);
  private static final int SUCCESSES_TO_RECOVER = 5;
  private static final int MAX_BACKOFF_EXPONENT = 6;

  private final Clock clock;
  private final ReentrantLock lock = new ReentrantLock();
  private final List<Waiter> waiting = new ArrayList<>();
  private int inFlight;
  private int halvings;
  private int successes;
  private int consecutiveBackoffs;
  private Instant lastStart = Instant.EPOCH;
  private volatile Instant blockEnd = Instant.EPOCH;

  public HostThrottle(Clock clock) {
    this.clock = clock;
  }

  /** The maximum number of requests in flight, and the minimum time between their starts. */
  public record Politeness(int concurrency, Duration delay) {}

  private record Waiter(BooleanSupplier urgent, Condition wakeup) {}

  /**
   * Waits for a permit, which the caller returns with {@link #release}. Both suppliers are
   * evaluated again after each {@link #wakeWaiters}, and must not block.
   *
   * @return false if the permit is no longer wanted, or if the host is blocked for a long time
   */
  public boolean acquire(Politeness politeness, BooleanSupplier urgent, BooleanSupplier wanted)
      throws InterruptedException {
    Condition wakeup = lock.newCondition();
    Waiter waiter = new Waiter(urgent, wakeup);
    lock.lock();
    try {
      waiting.add(waiter);
      while (wanted.getAsBoolean() && longBlockEnd().isEmpty()) {
        Instant now = clock.instant();
        Instant earliest = later(blockEnd, lastStart.plus(politeness.delay()));
        if (inFlight >= Math.max(1, politeness.concurrency() >> halvings)
            || !waiter.equals(nextWaiter())) {
          wakeup.await();
        } else if (now.isBefore(earliest)) {
          wakeup.await(Duration.between(now, earliest).toMillis() + 1, TimeUnit.MILLISECONDS);
        } else {
          inFlight++;
          lastStart = now;
          return true;
        }
      }
      return false;
    } finally {
      waiting.remove(waiter);
      signalNext();
      lock.unlock();
    }
  }

  public void release() {
    update(() -> inFlight--);
  }

  /** Makes every waiting request check again whether it is urgent and still wanted. */
  public void wakeWaiters() {
    update(() -> waiting.forEach(waiter -> waiter.wakeup().signal()));
  }

  /** Blocks the host for {@code retryAfter}, or else for an exponential backoff. */
  public void backOff(@Nullable Duration retryAfter, Duration base) {
    update(
        () -> {
          // The requests of one burst are rejected together, so they count as one backoff.
          if (remainingBlock().isZero() || consecutiveBackoffs == 0) {
            halvings = Math.min(halvings + 1, MAX_BACKOFF_EXPONENT);
            consecutiveBackoffs++;
          }
          successes = 0;
          int exponent = Math.min(consecutiveBackoffs - 1, MAX_BACKOFF_EXPONENT);
          Duration pause = requireNonNullElse(retryAfter, base.multipliedBy(1L << exponent));
          blockUntil(clock.instant().plus(pause.compareTo(MAX_BLOCK) < 0 ? pause : MAX_BLOCK));
        });
  }

  public void blockUntil(Instant time) {
    update(() -> blockEnd = later(blockEnd, time));
  }

  public void recordSuccess() {
    update(
        () -> {
          if (remainingBlock().isZero()) {
            consecutiveBackoffs = 0;
          }
          if (halvings > 0 && ++successes >= SUCCESSES_TO_RECOVER) {
            halvings--;
            successes = 0;
          }
        });
  }

  /** When the current block ends; empty if the host is not blocked. */
  public Optional<Instant> blockedUntil() {
    return remainingBlock().isZero() ? Optional.empty() : Optional.of(blockEnd);
  }

  /** Like {@link #blockedUntil}, but empty unless the block is so long that permits are denied. */
  public Optional<Instant> longBlockEnd() {
    return remainingBlock().compareTo(MAX_BLOCKED_WAIT) > 0 ? blockedUntil() : Optional.empty();
  }

  private void update(Runnable change) {
    lock.lock();
    try {
      change.run();
      signalNext();
    } finally {
      lock.unlock();
    }
  }

  private void signalNext() {
    if (!waiting.isEmpty()) {
      nextWaiter().wakeup().signal();
    }
  }

  private Waiter nextWaiter() {
    return waiting.stream()
        .filter(waiter -> waiter.urgent().getAsBoolean())
        .findFirst()
        .orElse(waiting.get(0));
  }

  private Duration remainingBlock() {
    Duration left = Duration.between(clock.instant(), blockEnd);
    return left.isNegative() ? Duration.ZERO : left;
  }

  private static Instant later(Instant one, Instant other) {
    return one.isAfter(other) ? one : other;
  }
}
