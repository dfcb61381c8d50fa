package dev.blz.activities.crawl.temporal;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.Problem;
import io.temporal.activity.Activity;
import io.temporal.activity.ActivityExecutionContext;
import io.temporal.client.ActivityCompletionException;
import io.temporal.failure.ApplicationFailure;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the body of an activity: heartbeats for it, and tells Temporal which failures to retry. */
public final class ActivityRunner {
  private static final Logger LOG = LoggerFactory.getLogger(ActivityRunner.class);
  private static final Duration BEAT = Duration.ofSeconds(1);

  private final ScheduledExecutorService timer;
  private final Supplier<Runnable> heartbeats;

  /** The {@code timer} is shut down first when the worker stops. */
  public ActivityRunner(ScheduledExecutorService timer) {
    this(
        timer,
        () -> {
          ActivityExecutionContext context = Activity.getExecutionContext();
          return () -> context.heartbeat(null);
        });
  }

  /** {@code heartbeats} gives the heartbeat of the activity that runs on the calling thread. */
  public ActivityRunner(ScheduledExecutorService timer, Supplier<Runnable> heartbeats) {
    this.timer = timer;
    this.heartbeats = heartbeats;
  }

  /** Runs a short call, which needs no heartbeat. */
  public <T> T call(Callable<T> body) {
    try {
      return body.call();
    } catch (Exception | StackOverflowError | OutOfMemoryError e) {
      throw forTemporal(e);
    }
  }

  public void run(Runnable body) {
    var unused = call(Executors.callable(body, true));
  }

  /**
   * Runs a step that may take long.
   *
   * @param interruptible whether to interrupt it once Temporal no longer wants its result
   */
  <T> T beating(boolean interruptible, Callable<T> body) {
    Pulse pulse = new Pulse(heartbeats.get(), interruptible);
    Future<?> beats =
        timer.scheduleWithFixedDelay(
            pulse::beat, BEAT.toMillis(), BEAT.toMillis(), TimeUnit.MILLISECONDS);
    try {
      return body.call();
    } catch (Exception | StackOverflowError | OutOfMemoryError e) {
      throw pulse.stop().map(RuntimeException.class::cast).orElseGet(() -> forTemporal(e));
    } finally {
      beats.cancel(false);
      var unused = pulse.stop();
    }
  }

  /** Only trouble with the disk or with stopping is worth another attempt. */
  private RuntimeException forTemporal(Throwable failure) {
    if (failure instanceof ApplicationFailure ready) {
      return ready;
    }
    if (timer.isShutdown()) {
      return ApplicationFailure.newFailure("The worker is stopping.", "Stopping");
    }
    if (failure instanceof BlzException known) {
      Problem problem = known.problem();
      Object[] details = Stream.ofNullable(problem.hint()).toArray();
      return ApplicationFailure.newNonRetryableFailure(
          problem.message(), problem.code().name(), details);
    }
    LOG.warn("An activity failed", failure);
    String type = failure.getClass().getSimpleName();
    boolean passing =
        failure instanceof UncheckedIOException
            || failure instanceof InterruptedException
            || failure instanceof io.grpc.StatusRuntimeException;
    return passing
        ? ApplicationFailure.newFailure(String.valueOf(failure.getMessage()), type)
        : ApplicationFailure.newNonRetryableFailure(
            "Unexpected failure: " + failure, type, "The worker's log has the stack trace.");
  }

  /** The heartbeat of one step, and what Temporal has answered to it. */
  private static final class Pulse {
    private final Runnable context;
    private final Thread thread = Thread.currentThread();
    private final boolean interruptible;
    private boolean stopped;
    private @Nullable ActivityCompletionException unwanted;

    Pulse(Runnable context, boolean interruptible) {
      this.context = context;
      this.interruptible = interruptible;
    }

    void beat() {
      try {
        context.run();
      } catch (ActivityCompletionException e) {
        interrupt(e);
      }
    }

    private synchronized void interrupt(ActivityCompletionException why) {
      if (interruptible && !stopped && unwanted == null) {
        unwanted = why;
        thread.interrupt();
      }
    }

    /** Called by the step's own thread, which is then free of any interrupt from here. */
    synchronized Optional<ActivityCompletionException> stop() {
      stopped = true;
      if (unwanted != null) {
        var unused = Thread.interrupted();
      }
      return Optional.ofNullable(unwanted);
    }
  }
}
