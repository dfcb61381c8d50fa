package dev.blz.library.concurrent;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits by polling, for changes in another process that give no signal to wait on. */
public final class Polling {
  private static final Duration INTERVAL = Duration.ofMillis(10);

  private Polling() {}

  /** Returns whether the condition became true within the timeout. */
  public static boolean until(Duration timeout, BooleanSupplier condition) {
    long deadline = System.nanoTime() + timeout.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline >= 0) {
        return false;
      }
      sleep(INTERVAL);
    }
    return true;
  }

  public static void sleep(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  /** Restores the thread's interrupt flag, and returns the error to throw. */
  public static BlzException interrupted(InterruptedException e) {
    Thread.currentThread().interrupt();
    return new BlzException(ErrorCode.FAILED, "Interrupted.", null, e);
  }
}
