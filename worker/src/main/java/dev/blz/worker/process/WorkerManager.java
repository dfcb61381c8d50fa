package dev.blz.worker.process;

import dev.blz.library.disk.FileMutex;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.EngineSettings;
import dev.blz.worker.engine.ProcessIdentity;
import dev.blz.worker.engine.ServerBinary;
import dev.blz.worker.engine.ServerFile;
import dev.blz.worker.engine.WebUi;
import dev.blz.worker.http.WorkerUnreachableException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;

/** Looks after an installation's worker from outside. */
public final class WorkerManager {
  static final Duration STOP_LIMIT = Duration.ofSeconds(15);
  private static final Duration TURN_LIMIT = Duration.ofMinutes(3);

  private WorkerManager() {}

  /** What runs now. Starts nothing. */
  public static WorkerStatus status(Settings settings) {
    Home home = settings.home();
    Optional<WorkerFile> card = WorkerFile.running(home);
    Optional<WorkerControl.State> state = card.flatMap(WorkerManager::stateOf);
    Optional<ServerFile> server = ServerFile.running(home);
    Engine engine =
        state.map(known -> known.profile().engine()).orElseGet(() -> Engine.of(settings));
    Optional<WebUi> ui =
        state
            .map(WorkerControl.State::ui)
            .or(() -> server.map(ServerFile::ui))
            .or(
                () ->
                    engine == Engine.REMOTE
                        ? EngineSettings.clusterUi(settings)
                        : Optional.empty());
    return new WorkerStatus(
        engine,
        card.map(running -> WorkerStatus.WorkerProcess.of(running, state, settings)).orElse(null),
        server.map(WorkerStatus.Server::of).orElse(null),
        ui.orElse(null));
  }

  /** Whether the last worker was killed. One that stops takes its card with it. */
  public static boolean crashed(Home home) {
    return Files.exists(WorkerFile.file(home)) && WorkerFile.running(home).isEmpty();
  }

  /** Ends the worker and the local server, and says whether either ran. */
  public static boolean stop(Home home) {
    if (!Files.exists(home.run())) {
      return false;
    }
    try (FileMutex turn = takeTurn(home)) {
      BackgroundProcess.pending(home).ifPresent(ProcessIdentity::kill);
      Optional<WorkerFile> worker = WorkerFile.running(home);
      worker.ifPresent(card -> stop(home, card));
      Optional<ServerFile> server = ServerFile.running(home);
      server.ifPresent(ServerFile::stop);
      return worker.isPresent() || server.isPresent();
    }
  }

  /** After a reading command that had to run in a JVM of its own: the next one need not. */
  public static void startForNextTime(Settings settings) {
    if (settings.get(WorkerSettings.RESIDENT)
        && Files.isDirectory(settings.home().library())
        && WorkerFile.running(settings.home()).map(WorkerManager::outdated).orElse(true)) {
      new BackgroundProcess(settings).startForReading();
    }
  }

  static boolean outdated(WorkerFile card) {
    return card.mode() == WorkerMode.BACKGROUND && !card.ofThisBuild();
  }

  /** The engine that the settings ask for, or the in-process one if no server can be had. */
  static Engine usableEngine(Settings settings, Consumer<String> notices) {
    Engine engine = Engine.of(settings);
    try {
      if (engine == Engine.LOCAL && ServerFile.running(settings.home()).isEmpty()) {
        var unused = ServerBinary.locate(settings, notices);
      }
      return engine;
    } catch (BlzException e) {
      if (e.code() != ErrorCode.UNREACHABLE) {
        throw e;
      }
      notices.accept(e.getMessage());
      notices.accept(
          "Using the in-process engine: no background jobs, schedules or web UI. "
              + e.problem().hint());
      return Engine.IN_PROCESS;
    }
  }

  static FileMutex takeTurn(Home home) {
    return WorkerLocks.changing(home, TURN_LIMIT)
        .orElseThrow(
            () ->
                new BlzException(
                    ErrorCode.FAILED,
                    "Another command is taking very long to start or stop the worker.",
                    "End that command, then try again."));
  }

  /** Stops a background worker, unless it has work on another Temporal than the one wanted. */
  static void makeRoom(Home home, WorkerFile card, WorkerProfile wanted) {
    if (card.mode() != WorkerMode.BACKGROUND) {
      throw new BlzException(
          ErrorCode.FAILED,
          "A worker is already running in the foreground (pid " + card.process().pid() + ").",
          "Stop it with `blz worker stop`.");
    }
    Optional<WorkerProfile> other =
        stateOf(card).map(WorkerControl.State::profile).filter(its -> !its.sameTemporal(wanted));
    if (other.isPresent() && !stopsIfIdle(card)) {
      throw otherTemporal(other.get(), wanted);
    }
    stop(home, card);
  }

  static BlzException otherTemporal(WorkerProfile running, WorkerProfile wanted) {
    return new BlzException(
        ErrorCode.FAILED,
        "The worker is at work on %s, but the settings ask for %s."
            .formatted(running.temporal(), wanted.temporal()),
        "Use the same settings, or stop it with `blz worker stop`.");
  }

  static boolean stopsIfIdle(WorkerFile card) {
    try {
      return card.control().stopIfIdle();
    } catch (WorkerUnreachableException stoppedBeforeItAnswered) {
      return true;
    }
  }

  static Optional<WorkerControl.State> stateOf(WorkerFile card) {
    try {
      return Optional.of(card.control().state());
    } catch (WorkerUnreachableException | BlzException e) {
      return Optional.empty();
    }
  }

  /** A worker of any build ends cleanly on SIGTERM; one inside a command must be asked instead. */
  static void stop(Home home, WorkerFile card) {
    if (card.mode() != WorkerMode.EMBEDDED && !card.process().thisProcess()) {
      card.process().end(STOP_LIMIT);
      return;
    }
    try {
      card.control().stop();
    } catch (WorkerUnreachableException stoppedBeforeItAnswered) {
      // Its lock tells.
    }
    WorkerLocks.running(home, STOP_LIMIT).ifPresent(FileMutex::close);
  }
}
