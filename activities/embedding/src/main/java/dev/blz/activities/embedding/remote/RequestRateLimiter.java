package dev.blz.activities.embedding.remote;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Spaces out the requests that several threads make to one service. */
final class RequestRateLimiter {
  private final long gapNanos;
  private long nextTurn = System.nanoTime();

  RequestRateLimiter(int perMinute) {
    gapNanos = TimeUnit.MINUTES.toNanos(1) / perMinute;
  }

  /** Returns when a request may be made. */
  synchronized void await() {
    try {
      for (long left = untilNextTurn(); left > 0; left = untilNextTurn()) {
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
      nextTurn = System.nanoTime() + gapNanos;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BlzException(ErrorCode.FAILED, "Embedding was interrupted.", null, e);
    }
  }

  /** Lets no thread make a request for this long. */
  synchronized void holdOff(Duration pause) {
    nextTurn += Math.max(0, pause.toNanos() - untilNextTurn());
  }

  private long untilNextTurn() {
    return nextTurn - System.nanoTime();
  }
}
