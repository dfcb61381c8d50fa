package dev.blz.activities.embedding.remote;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Spaces out the requests that several threads make to one service. */
final class RequestRateLimiter {
  private final long intervalNanos;
  private long nextPermitNanos = System.nanoTime();

  RequestRateLimiter(int perMinute) {
    intervalNanos = TimeUnit.MINUTES.toNanos(1) / perMinute;
  }

  /** Blocks until a request may be made. */
  synchronized void acquire() {
    try {
      for (long left = nanosUntilPermit(); left > 0; left = nanosUntilPermit()) {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
      nextPermitNanos = System.nanoTime() + intervalNanos;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BlzException(ErrorCode.FAILED, "Embedding was interrupted.", null, e);
    }
  }

  /** Blocks all threads for at least this long. */
  synchronized void backOff(Duration delay) {
    nextPermitNanos += Math.max(0, delay.toNanos() - nanosUntilPermit());
  }

  private long nanosUntilPermit() {
    return nextPermitNanos - System.nanoTime();
  }
}
