package dev.blz.worker.process;

import static java.util.Objects.requireNonNull;

import dev.blz.library.disk.FileMutex;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.Polling;
import dev.blz.worker.engine.ProcessIdentity;
import dev.blz.worker.engine.Threads;
import dev.blz.worker.http.Endpoint;
import dev.blz.worker.http.Rpc;
import dev.blz.worker.http.WorkerUnreachableException;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A command's hold on the library's worker, which is not idle while any link is open. */
public final class WorkerLink implements AutoCloseable {
  private static final int ATTEMPTS = 3;

  private final Settings settings;
  private final Consumer<String> notices;
  private final WorkerControl.Client self =
      new WorkerControl.Client(
          Long.toHexString(ThreadLocalRandom.current().nextLong()), ProcessIdentity.self());
  private volatile @Nullable WorkerFile card;
  private @Nullable Worker embedded;

  private WorkerLink(Settings settings, Consumer<String> notices) {
    this.settings = settings;
    this.notices = notices;
  }

  /** Makes sure that a worker of this build runs on the wanted Temporal, and is ready for jobs. */
  public static WorkerLink open(Settings settings, Consumer<String> notices) {
    WorkerLink link = new WorkerLink(settings, notices);
    link.connect(false);
    return link;
  }

  /** The worker of this build, if one runs. It starts nothing, so Temporal may not be running. */
  public static Optional<WorkerLink> ifRunning(Settings settings) {
    return WorkerFile.running(settings.home())
        .filter(WorkerFile::ofThisBuild)
        .map(
            running -> {
              WorkerLink link = new WorkerLink(settings, notice -> {});
              link.card = running;
              return link;
            });
  }

  /** A client for an interface that the worker serves. It follows the worker through a revival. */
  public <T> T client(Class<T> api) {
    return Rpc.client(api, this::endpoint);
  }

  /** Whether the worker lives inside a command, so that no job can be left to it. */
  public boolean foreground() {
    return requireNonNull(card).mode() == WorkerMode.EMBEDDED;
  }

  /** After a {@link WorkerUnreachableException}: finds the worker's successor, or starts one. */
  public void revive() {
    connect(true);
  }

  /** The token is never sent to a port that a stranger may have taken since. */
  private Endpoint endpoint() {
    WorkerFile worker = requireNonNull(card);
    if (!worker.process().alive()) {
      throw new WorkerUnreachableException(
          worker.endpoint().url(), new IOException("its process has ended"));
    }
    return worker.endpoint();
  }

  private synchronized void connect(boolean anyWillDo) {
    WorkerProfile wanted =
        WorkerProfile.of(WorkerManager.usableEngine(settings, notices), settings);
    try (FileMutex turn = WorkerManager.takeTurn(settings.home())) {
      for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
        card =
            WorkerFile.running(settings.home())
                .filter(running -> keep(running, wanted, anyWillDo))
                .orElseGet(() -> start(wanted.engine()));
        if (attach()) {
          return;
        }
      }
    } catch (RuntimeException e) {
      if (embedded != null) {
        embedded.close();
      }
      throw e;
    }
    throw new BlzException(
        ErrorCode.FAILED,
        "The worker keeps stopping.",
        "See " + Logging.file(settings.home()) + ".");
  }

  private boolean attach() {
    try {
      return client(WorkerControl.class).attach(self);
    } catch (WorkerUnreachableException stoppedMeanwhile) {
      return false;
    }
  }

  /** Whether the running worker will do. If not, it has been stopped. */
  private boolean keep(WorkerFile running, WorkerProfile wanted, boolean anyWillDo) {
    Optional<WorkerProfile> its = WorkerManager.stateOf(running).map(WorkerControl.State::profile);
    if (its.isPresent() && anyWillDo) {
      return true;
    }
    if (running.mode() != WorkerMode.BACKGROUND) {
      requireUsable(running, its, wanted);
      return true;
    }
    if (its.isPresent()
        && running.ofThisBuild()
        && its.get().sameTemporal(wanted)
        && wanted.engine() != Engine.IN_PROCESS) {
      if (its.get().equals(wanted)) {
        return true;
      }
      if (!WorkerManager.stopsIfIdle(running)) {
        notices.accept(
            "The worker is busy, so it keeps the settings that it started with."
                + " After `blz worker stop`, its jobs go on with the new ones.");
        return true;
      }
    }
    if (its.isEmpty()) {
      running.process().end(Duration.ofSeconds(2));
    } else {
      WorkerManager.makeRoom(settings.home(), running, wanted);
    }
    return false;
  }

  /** A worker that someone runs in the foreground is not ours to replace. */
  private static void requireUsable(
      WorkerFile running, Optional<WorkerProfile> its, WorkerProfile wanted) {
    if (!running.ofThisBuild()) {
      throw new BlzException(
          ErrorCode.FAILED,
          "Another build of blz is running the worker (pid " + running.process().pid() + ").",
          "Restart it, or stop it with `blz worker stop`.");
    }
    if (its.isPresent() && !its.get().sameTemporal(wanted)) {
      throw WorkerManager.otherTemporal(its.get(), wanted);
    }
  }

  private WorkerFile start(Engine engine) {
    if (engine != Engine.IN_PROCESS) {
      return new BackgroundProcess(settings).startForJobs();
    }
    Worker worker = WorkerMain.start(settings, engine, WorkerMode.EMBEDDED, true);
    embedded = worker;
    Threads.start(
        "worker",
        () -> {
          try (worker) {
            worker.runUntilStopped();
          }
        });
    return WorkerFile.running(settings.home()).orElseThrow();
  }

  @Override
  public synchronized void close() {
    try {
      Rpc.client(WorkerControl.class, this::endpoint, Duration.ofSeconds(2)).detach(self);
    } catch (WorkerUnreachableException | BlzException gone) {
      // There is nothing left to let go of.
    }
    if (embedded != null) {
      closeWithLastClient(embedded);
    }
  }

  /** Other commands' jobs would die with this JVM. Another link in it only delays the end. */
  private void closeWithLastClient(Worker worker) {
    BooleanSupplier usedByOthers = () -> worker.clients().any(process -> !process.thisProcess());
    if (usedByOthers.getAsBoolean()) {
      notices.accept("Waiting for another command that uses this one's in-process worker...");
      Polling.until(Duration.ofDays(365), () -> !usedByOthers.getAsBoolean());
    }
    if (!worker.clients().any(ProcessIdentity::thisProcess)) {
      worker.close();
    }
  }
}
