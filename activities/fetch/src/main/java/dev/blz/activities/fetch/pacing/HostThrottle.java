package dev.blz.activities.fetch.pacing;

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
 * Admits the requests to one host: urgent ones first, then in order of arrival. After pushback it
 * stays shut for a while and halves what it admits, then widens again as requests succeed.
 */
public final class HostThrottle {
  /** A longer wait is spent in a workflow timer rather than in an activity. */
  private static final Duration LONGEST_WAIT_WHEN_SHUT = Duration.ofSeconds(2);

  private static final Duration LONGEST_SHUT = Duration.ofHours(1);
  private static final int SUCCESSES_TO_WIDEN = 5;
  private static final int MOST_DOUBLINGS = 6;

  private final Clock clock;
  private final ReentrantLock lock = new ReentrantLock();
  private final List<Waiter> waiting = new ArrayList<>();
  private int inFlight;
  private int narrowings;
  private int successes;
  private int pushbacksInARow;
  private Instant lastStart = Instant.EPOCH;
  private volatile Instant shutUntil = Instant.EPOCH;

  public HostThrottle(Clock clock) {
    this.clock = clock;
  }

  /** The most requests in flight, and the least time between their starts. */
  public record Manners(int concurrency, Duration delay) {}

  private record Waiter(BooleanSupplier urgent, Condition turn) {}

  /**
   * Waits for a turn, which {@link #leave} gives back. Both suppliers are asked again after each
   * {@link #wake}, and must not block.
   *
   * @return false if the turn is no longer wanted, or the host is shut for long
   */
  public boolean enter(Manners manners, BooleanSupplier urgent, BooleanSupplier wanted)
      throws InterruptedException {
    Waiter waiter = new Waiter(urgent, lock.newCondition());
    lock.lock();
    try {
      waiting.add(waiter);
      while (wanted.getAsBoolean() && longWait().isEmpty()) {
        Instant now = clock.instant();
        Instant earliest = later(shutUntil, lastStart.plus(manners.delay()));
        if (inFlight >= Math.max(1, manners.concurrency() >> narrowings)
            || !waiter.equals(first())) {
          waiter.turn().await();
        } else if (now.isBefore(earliest)) {
          waiter
              .turn()
              .await(Duration.between(now, earliest).toMillis() + 1, TimeUnit.MILLISECONDS);
        } else {
          inFlight++;
          lastStart = now;
          return true;
        }
      }
      return false;
    } finally {
      waiting.remove(waiter);
      callFirst();
      lock.unlock();
    }
  }

  public void leave() {
    change(() -> inFlight--);
  }

  public void wake() {
    change(() -> waiting.forEach(waiter -> waiter.turn().signal()));
  }

  /**
   * The host asked for {@code retryAfter} of quiet; if it did not say, back off from {@code base}.
   */
  public void pushBack(@Nullable Duration retryAfter, Duration base) {
    change(
        () -> {
          // The requests of one burst are refused together, and count once.
          if (shutFor().isZero() || pushbacksInARow == 0) {
            narrowings = Math.min(narrowings + 1, MOST_DOUBLINGS);
            pushbacksInARow++;
          }
          successes = 0;
          Duration quiet =
              retryAfter != null
                  ? retryAfter
                  : base.multipliedBy(1L << Math.min(pushbacksInARow - 1, MOST_DOUBLINGS));
          shutUntil(clock.instant().plus(quiet.compareTo(LONGEST_SHUT) < 0 ? quiet : LONGEST_SHUT));
        });
  }

  public void shutUntil(Instant time) {
    change(() -> shutUntil = later(shutUntil, time));
  }

  public void succeeded() {
    change(
        () -> {
          if (shutFor().isZero()) {
            pushbacksInARow = 0;
          }
          if (narrowings > 0 && ++successes >= SUCCESSES_TO_WIDEN) {
            narrowings--;
            successes = 0;
          }
        });
  }

  /** When the host takes requests again, if it takes none now. */
  public Optional<Instant> reopensAt() {
    return shutFor().isZero() ? Optional.empty() : Optional.of(shutUntil);
  }

  /** As {@link #reopensAt}, if that is so far off that requests are turned away. */
  public Optional<Instant> longWait() {
    return shutFor().compareTo(LONGEST_WAIT_WHEN_SHUT) > 0 ? reopensAt() : Optional.empty();
  }

  private void change(Runnable change) {
    lock.lock();
    try {
      change.run();
      callFirst();
    } finally {
      lock.unlock();
    }
  }

  private void callFirst() {
    if (!waiting.isEmpty()) {
      first().turn().signal();
    }
  }

  private Waiter first() {
    return waiting.stream()
        .filter(waiter -> waiter.urgent().getAsBoolean())
        .findFirst()
        .orElse(waiting.get(0));
  }

  private Duration shutFor() {
    Duration left = Duration.between(clock.instant(), shutUntil);
    return left.isNegative() ? Duration.ZERO : left;
  }

  private static Instant later(Instant one, Instant other) {
    return one.isAfter(other) ? one : other;
  }
}
