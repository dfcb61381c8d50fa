package dev.blz.cli.web.api;

import dev.blz.cli.services.JobSession;
import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.error.BlzException;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.settings.Settings;
import dev.blz.worker.process.WorkerConnection;
import java.io.UncheckedIOException;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one job session of all requests. It stays open while a job runs, because an in-process worker
 * ends with its session. Otherwise it is closed, so that an open page keeps no worker from idling.
 */
public final class SharedJobSession implements AutoCloseable {
  private final Supplier<Settings> settings;
  private final ScheduledExecutorService idleChecker =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.factory("idle-check"));
  private volatile @Nullable JobSession session;
  private int callsInProgress;

  public SharedJobSession(Supplier<Settings> settings) {
    this.settings = settings;
    var unused = idleChecker.scheduleWithFixedDelay(this::closeIfUnused, 1, 1, TimeUnit.SECONDS);
  }

  <T> T call(Function<JobSession, T> work) {
    JobSession current = enter();
    try {
      return work.apply(current);
    } finally {
      leave();
    }
  }

  public boolean isOpen() {
    return session != null;
  }

  private synchronized JobSession enter() {
    // A background worker may be stopped or replaced between calls, so each call connects anew.
    if (session != null && callsInProgress == 0 && !hasInProcessWorker(session)) {
      closeSession();
    }
    JobSession current = session != null ? session : new JobSession(settings.get(), notice -> {});
    session = current;
    callsInProgress++;
    return current;
  }

  private synchronized void leave() {
    callsInProgress--;
  }

  private synchronized void closeIfUnused() {
    if (session != null && callsInProgress == 0 && !runsJobsInProcess(session)) {
      closeSession();
    }
  }

  private static boolean hasInProcessWorker(JobSession session) {
    return session.sentRequest()
        && WorkerConnection.ifRunning(session.settings())
            .filter(WorkerConnection::isEmbedded)
            .isPresent();
  }

  private static boolean runsJobsInProcess(JobSession session) {
    try {
      return hasInProcessWorker(session)
          && session.store().list().stream().anyMatch(JobReport::continuesAutomatically);
    } catch (BlzException | UncheckedIOException unreadable) {
      return false;
    }
  }

  private synchronized void closeSession() {
    if (session != null) {
      session.close();
      session = null;
    }
  }

  @Override
  public void close() {
    idleChecker.shutdown();
    closeSession();
  }
}
