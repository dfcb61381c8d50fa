package dev.blz.worker.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.subprocess.Programs;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.worker.engine.HomeStamp;
import dev.blz.worker.engine.ProcessIdentity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Starts the background worker's JVM. */
final class BackgroundProcess {
  private static final Duration START_TIMEOUT = Duration.ofSeconds(90);
  private static final Duration RETRY_DELAY = Duration.ofSeconds(3);

  private final Settings settings;
  private final Home home;
  private final Path output;

  BackgroundProcess(Settings settings) {
    this.settings = settings;
    this.home = settings.home();
    this.output = home.logs().resolve("worker.out");
  }

  /** The file in which a worker reports why it could not start. */
  static Path failureFile(Home home) {
    return home.run().resolve("failure.json");
  }

  /** Starts a worker, and Temporal with it, and waits until it answers. */
  WorkerFile startForJobs() {
    AtomicFiles.deleteTree(failureFile(home));
    Process process = start(WorkerMain.FOR_JOBS);
    Polling.until(START_TIMEOUT, () -> !process.isAlive() || WorkerFile.running(home).isPresent());
    return WorkerFile.running(home).orElseThrow(() -> failure(process));
  }

  /** Starts a worker without waiting, unless one is already starting or has just failed. */
  void startForReading() {
    long sinceLastTry = System.currentTimeMillis() - pendingFile(home).toFile().lastModified();
    if (pending(home).isEmpty()
        && (Math.abs(sinceLastTry) > RETRY_DELAY.toMillis() || !Files.exists(failureFile(home)))) {
      Home.createPrivate(home.run());
      ProcessIdentity process = ProcessIdentity.of(start(WorkerMain.FOR_READING).pid());
      AtomicFiles.replaceUnsynced(
          pendingFile(home),
          (process.pid() + " " + process.start() + " " + HomeStamp.of(home)).getBytes(UTF_8));
    }
  }

  /** The worker that was started for reading, if it is alive but is not serving yet. */
  static Optional<ProcessIdentity> pending(Home home) {
    try {
      String[] fields = Files.readString(pendingFile(home)).split(" ", -1);
      ProcessIdentity process = new ProcessIdentity(Long.parseLong(fields[0]), fields[1]);
      boolean serving =
          WorkerFile.running(home).filter(worker -> worker.process().equals(process)).isPresent();
      boolean atHome = HomeStamp.matches(home, fields.length > 2 ? fields[2] : null, process);
      return process.alive() && atHome && !serving ? Optional.of(process) : Optional.empty();
    } catch (IOException | NumberFormatException | IndexOutOfBoundsException none) {
      return Optional.empty();
    }
  }

  private static Path pendingFile(Home home) {
    return home.run().resolve("pending");
  }

  private BlzException failure(Process process) {
    process.destroyForcibly();
    return Json.readIfSound(failureFile(home), Problem.class)
        .orElseGet(this::problemFromLog)
        .toException();
  }

  private Problem problemFromLog() {
    String message =
        "The worker did not start: " + Programs.failureReason(Programs.readLog(output));
    return new Problem(ErrorCode.FAILED, message, "See the logs in " + home.logs() + ".");
  }

  private Process start(String purpose) {
    return new DetachedJvm(settings).start(WorkerMain.class, purpose, output);
  }
}
