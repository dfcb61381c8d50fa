package dev.blz.worker.engine;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** Waits for what another process does, which gives no signal to wait on. */
public final class Polling {
  private static final long STEP_MILLIS = 10;

  private Polling() {}

  /** Whether the condition came true in time. */
  public static boolean until(Duration limit, BooleanSupplier condition) {
    long deadline = System.nanoTime() + limit.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - deadline >= 0) {
        return false;
      }
      try {
        Thread.sleep(STEP_MILLIS);
      } catch (InterruptedException e) {
        throw interrupted(e);
      }
    }
    return true;
  }

  public static void forTime(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  public static BlzException interrupted(InterruptedException e) {
    Thread.currentThread().interrupt();
    return new BlzException(ErrorCode.FAILED, "Interrupted.", null, e);
  }
}
