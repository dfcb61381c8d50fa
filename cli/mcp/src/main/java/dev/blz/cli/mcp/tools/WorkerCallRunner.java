package dev.blz.cli.mcp.tools;

import static java.util.Objects.requireNonNullElse;

import dev.blz.cli.services.ErrorExplainer;
import dev.blz.cli.services.JobSession;
import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.error.BlzException;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.process.WorkerConnection;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs the tool calls that need the worker, within a time limit. Each has a session of its own, so
 * the worker may stop, die or idle out between calls.
 */
final class WorkerCallRunner implements AutoCloseable {
  /** Lets a call that stops waiting at its deadline return its own result. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private final Library library;
  private final Duration timeout;
  private final Consumer<String> notices;
  private final ExecutorService threads =
      Executors.newCachedThreadPool(DaemonThreads.factory("tool-call"));
  private final ScheduledExecutorService idleChecker =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.factory("idle-check"));

  /** An in-process worker ends with its last session, so these stay open while jobs run. */
  private final List<JobSession> keptOpen = new ArrayList<>();

  /** Has a party for each session that is being closed, and one for {@link #close}. */
  private final Phaser closing = new Phaser(1);

  WorkerCallRunner(Library library, Duration timeout, Consumer<String> notices) {
    this.library = library;
    this.timeout = timeout;
    this.notices = notices;
    Runnable releaseIfIdle = () -> release(session -> !anyJobRuns(session));
    var unused = idleChecker.scheduleWithFixedDelay(releaseIfIdle, 0, 1, TimeUnit.SECONDS);
  }

  /** Returns the work's result, or after the timeout its job's state. The work then goes on. */
  ToolResult run(Enum<?> action, Settings settings, Function<WorkerCall, ToolResult> work) {
    JobSession session = new JobSession(settings, notices);
    WorkerCall call = new WorkerCall(session, library, Instant.now().plus(timeout));
    CompletableFuture<ToolResult> done =
        CompletableFuture.supplyAsync(() -> runAndRelease(call, work), threads);
    ToolResult result;
    try {
      result = done.get(timeout.plus(GRACE).toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException e) {
      var unused = done.whenComplete((ignored, error) -> reportLateFailure(error));
      result = timedOut(action, call);
    } catch (ExecutionException e) {
      throw ErrorExplainer.explain(requireNonNullElse(e.getCause(), e)).toException();
    } catch (InterruptedException e) {
      throw Polling.interrupted(e);
    }
    return runsJobsInProcess(session)
        ? result.appendMessage(
            "On the in-process engine a job runs only while this MCP server does. "
                + Engine.IN_PROCESS_LIMITS
                + " "
                + Engine.HOW_TO_GET_THE_SERVER)
        : result;
  }

  private ToolResult runAndRelease(WorkerCall call, Function<WorkerCall, ToolResult> work) {
    try {
      return work.apply(call);
    } finally {
      if (call.session.sentRequest() && runsJobsInProcess(call.session)) {
        synchronized (keptOpen) {
          keptOpen.add(call.session);
        }
      } else {
        // Closing waits for any other command that uses an in-process worker; the result must not.
        closing.register();
        var unused =
            CompletableFuture.runAsync(call.session::close, threads)
                .whenComplete((ignored, error) -> closing.arriveAndDeregister());
      }
    }
  }

  private static ToolResult timedOut(Enum<?> action, WorkerCall call) {
    String waiting =
        action == CrawlTool.Action.STATUS
            ? "The worker is still starting."
            : "The worker has not finished with this request yet; it stands, so do not repeat it.";
    String advice = " blz_crawl status and the blz tool's list action show the outcome.";
    return call.trackedJob()
        .map(job -> JobResults.of(action, job).appendMessage(waiting))
        .orElseGet(
            () -> new ToolResult(action, waiting + advice).with("status", JobStatus.PENDING));
  }

  private void reportLateFailure(@Nullable Throwable error) {
    if (error != null) {
      String message = ErrorExplainer.explain(error).message();
      notices.accept("A request failed after its call was answered: " + message);
    }
  }

  private static boolean runsJobsInProcess(JobSession session) {
    return WorkerConnection.ifRunning(session.settings())
            .filter(WorkerConnection::isEmbedded)
            .isPresent()
        && anyJobRuns(session);
  }

  private static boolean anyJobRuns(JobSession session) {
    try {
      return session.store().list().stream().anyMatch(JobReport::continuesAutomatically);
    } catch (BlzException | UncheckedIOException unreadable) {
      return false;
    }
  }

  /** Closes in reverse, because the first session may own the worker and must be the last to go. */
  private synchronized void release(Predicate<JobSession> when) {
    List<JobSession> sessions;
    synchronized (keptOpen) {
      if (keptOpen.isEmpty() || !when.test(keptOpen.get(0))) {
        return;
      }
      sessions = new ArrayList<>(keptOpen);
      keptOpen.clear();
    }
    Collections.reverse(sessions);
    sessions.forEach(JobSession::close);
  }

  /** Waits for the sessions of finished calls, since an in-process worker writes until it stops. */
  @Override
  public void close() {
    idleChecker.shutdown();
    release(session -> true);
    closing.arriveAndAwaitAdvance();
  }
}
