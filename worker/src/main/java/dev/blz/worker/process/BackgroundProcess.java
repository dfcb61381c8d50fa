package dev.blz.worker.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.subprocess.Programs;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.settings.ValueSyntax;
import dev.blz.worker.engine.HomeStamp;
import dev.blz.worker.engine.ProcessIdentity;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Starts the background worker's JVM. */
final class BackgroundProcess {
  private static final Duration START_TIMEOUT = Duration.ofSeconds(90);
  private static final Duration RETRY_DELAY = Duration.ofSeconds(3);

  /** The system properties of this JVM that are passed on to the worker. */
  private static final List<String> INHERITED_PROPERTIES =
      List.of(
          BuildInfo.PROPERTY,
          "blz.root",
          "user.home",
          "javax.net.ssl.trustStore",
          "javax.net.ssl.trustStoreType");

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
    Map<String, String> environment = new HashMap<>(settings.environment());
    // The worker has a different working folder, so paths must be absolute.
    if (home.data().equals(home.config())) {
      environment.put("BLZ_HOME", home.data().toString());
    }
    environment.put("XDG_CACHE_HOME", String.valueOf(home.cache().getParent()));
    environment.replaceAll((name, value) -> ValueSyntax.absoluteIfFile(name, value, Path.of("")));
    Home.createPrivate(home.logs());
    return UncheckedIo.get(() -> new Programs(environment).startDetached(command(purpose), output));
  }

  private List<String> command(String purpose) {
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-Xmx" + settings.get(WorkerSettings.HEAP),
        "-XX:TieredStopAtLevel=1",
        // Most crawls are too short to repay slow compilation, so compile early and inline little.
        "-XX:C1MaxInlineSize=20",
        "-XX:C1MaxInlineLevel=5",
        "-XX:Tier3InvocationThreshold=100",
        "-XX:Tier0InvokeNotifyFreqLog=6",
        "-XX:+ExitOnOutOfMemoryError",
        "-XX:+IgnoreUnrecognizedVMOptions",
        "-XX:+UseTransparentHugePages",
        "-XX:-UsePerfData",
        "-Dfile.encoding=UTF-8",
        "-Djava.awt.headless=true",
        "--enable-native-access=ALL-UNNAMED",
        "-Dsun.misc.unsafe.memory.access=allow");
    if (!choosesACollector()) {
      command.add("-XX:+UseSerialGC");
    }
    Optional.ofNullable(System.getProperty("blz.archive"))
        .ifPresent(archive -> command.add("-XX:SharedArchiveFile=" + archive));
    for (String name : INHERITED_PROPERTIES) {
      Optional.ofNullable(System.getProperty(name))
          .ifPresent(value -> command.add("-D" + name + "=" + value));
    }
    settings
        .find(WorkerSettings.JAVA_OPTIONS)
        .ifPresent(options -> Collections.addAll(command, options.split("\\s+")));
    String classPath = String.join(File.pathSeparator, BuildInfo.classPath());
    Collections.addAll(command, "-cp", classPath, WorkerMain.class.getName(), purpose);
    return command;
  }

  /** A JVM that is given two garbage collectors does not start. */
  private boolean choosesACollector() {
    return Stream.concat(
            Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                .map(name -> settings.environment().getOrDefault(name, "")),
            settings.find(WorkerSettings.JAVA_OPTIONS).stream())
        .anyMatch(Pattern.compile("-XX:\\+Use\\w+GC\\b").asPredicate());
  }
}
