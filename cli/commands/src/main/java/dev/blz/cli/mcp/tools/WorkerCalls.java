package dev.blz.cli.mcp.tools;

import dev.blz.cli.commands.shell.ErrorReporter;
import dev.blz.library.error.BlzException;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Polling;
import dev.blz.worker.engine.Threads;
import dev.blz.worker.process.WorkerLink;
import dev.blz.worker.session.JobSession;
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
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Runs the calls that need the worker. Each finds or starts it anew and then lets go of it, so the
 * worker may stop, die or idle out between calls.
 */
final class WorkerCalls implements AutoCloseable {
  /** Lets a call that stops waiting at its deadline give its own answer. */
  private static final Duration GRACE = Duration.ofSeconds(1);

  private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

  private final Duration patience;
  private final Consumer<String> notices;
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.daemons("errand"));
  private final ScheduledExecutorService keeper =
      Executors.newSingleThreadScheduledExecutor(Threads.daemons("keeper"));

  /** An in-process worker ends with its last session, so these stay open while jobs run. */
  private final List<JobSession> held = new ArrayList<>();

  WorkerCalls(Duration patience, Consumer<String> notices) {
    this.patience = patience;
    this.notices = notices;
    var unused =
        keeper.scheduleWithFixedDelay(
            this::releaseIfIdle, 0, LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS);
  }

  /** The errand's answer. If that takes too long the errand goes on, and its job is shown. */
  ToolResult run(Enum<?> action, Settings settings, Function<WorkerCall, ToolResult> work) {
    WorkerCall errand =
        new WorkerCall(new JobSession(settings, notices), Instant.now().plus(patience));
    CompletableFuture<ToolResult> done =
        CompletableFuture.supplyAsync(() -> finish(errand, work, settings), threads);
    ToolResult answer;
    try {
      answer = done.get(patience.plus(GRACE).toMillis(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException late) {
      var unused = done.whenComplete((ignored, fault) -> reportLate(fault));
      answer = unconfirmed(action, errand);
    } catch (ExecutionException e) {
      throw ErrorReporter.explain(e.getCause() == null ? e : e.getCause()).toException();
    } catch (InterruptedException e) {
      throw Polling.interrupted(e);
    }
    return inProcess(settings) && anyJobRuns(errand.session())
        ? answer.adding("On the in-process engine a job runs only while this MCP server does.")
        : answer;
  }

  private ToolResult finish(
      WorkerCall errand, Function<WorkerCall, ToolResult> work, Settings settings) {
    try {
      return work.apply(errand);
    } finally {
      JobSession session = errand.session();
      if (errand.usedWorker() && inProcess(settings) && anyJobRuns(session)) {
        synchronized (held) {
          held.add(session);
        }
      } else {
        // Closing waits for any other command that uses an in-process worker.
        threads.execute(session::close);
      }
    }
  }

  private static ToolResult unconfirmed(Enum<?> action, WorkerCall errand) {
    String waiting =
        action == CrawlTool.Action.STATUS
            ? "The worker is still starting."
            : "The worker has not finished with this request yet; it stands, so do not repeat it.";
    return errand
        .job()
        .map(job -> JobAnswers.of(action, job).adding(waiting))
        .orElseGet(
            () ->
                new ToolResult(
                        action,
                        waiting
                            + " blz_crawl status and the blz tool's list action show the outcome.")
                    .with("status", JobStatus.PENDING));
  }

  private void reportLate(@Nullable Throwable fault) {
    if (fault != null) {
      notices.accept(
          "A request failed after its call was answered: "
              + ErrorReporter.explain(fault).message());
    }
  }

  private static boolean inProcess(Settings settings) {
    return WorkerLink.ifRunning(settings).filter(WorkerLink::foreground).isPresent();
  }

  private static boolean anyJobRuns(JobSession session) {
    try {
      return session.store().list().stream().anyMatch(JobReport::goesOnByItself);
    } catch (BlzException | UncheckedIOException unreadable) {
      return false;
    }
  }

  private void releaseIfIdle() {
    release(session -> !anyJobRuns(session));
  }

  /** The first session may own the worker, and can close it only as the last. */
  private void release(Predicate<JobSession> when) {
    List<JobSession> sessions;
    synchronized (held) {
      if (held.isEmpty() || !when.test(held.get(0))) {
        return;
      }
      sessions = new ArrayList<>(held);
      held.clear();
    }
    Collections.reverse(sessions);
    sessions.forEach(JobSession::close);
  }

  @Override
  public void close() {
    keeper.shutdown();
    release(session -> true);
  }
}
