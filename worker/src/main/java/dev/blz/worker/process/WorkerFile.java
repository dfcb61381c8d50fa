package dev.blz.worker.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.settings.Home;
import dev.blz.worker.engine.HomeStamp;
import dev.blz.worker.engine.ProcessIdentity;
import dev.blz.worker.http.Endpoint;
import dev.blz.worker.http.Rpc;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The file {@code run/worker}, which says how to reach the running worker. Only its owner can read
 * it. It has one field on each line, and the launcher reads the first five. Other builds read it
 * too, so fields may only be appended.
 *
 * @param resident where the launcher sends reading commands
 */
record WorkerFile(
    String build,
    ProcessIdentity process,
    ResidentEndpoint resident,
    WorkerMode mode,
    Endpoint endpoint) {
  /** The launcher and the worker each prove their identity to the other with a secret. */
  record ResidentEndpoint(int port, String launcherSecret, String workerSecret) {}

  /** Reads the file if its worker is alive, and so still owns the ports, and works on this home. */
  static Optional<WorkerFile> running(Home home) {
    try {
      List<String> lines = Files.readAllLines(file(home));
      var process = new ProcessIdentity(Long.parseLong(lines.get(1)), lines.get(5));
      var resident =
          new ResidentEndpoint(Integer.parseInt(lines.get(2)), lines.get(3), lines.get(4));
      WorkerMode mode = WorkerMode.valueOf(lines.get(6));
      Endpoint endpoint = new Endpoint(lines.get(7), lines.get(8));
      return Optional.of(new WorkerFile(lines.get(0), process, resident, mode, endpoint))
          .filter(worker -> process.alive() && isAtHome(home, lines, process));
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException unusable) {
      return Optional.empty();
    }
  }

  /** The worker of a home that was moved still has the old paths, and is about to stop. */
  private static boolean isAtHome(Home home, List<String> lines, ProcessIdentity process) {
    if (lines.size() < 11) {
      return HomeStamp.matches(home, null, process);
    }
    return HomeStamp.matches(home, lines.get(9), process)
        && Files.exists(Path.of(URI.create(lines.get(10))));
  }

  static Path file(Home home) {
    return home.run().resolve("worker");
  }

  void write(Home home) {
    String text =
        String.join(
            "\n",
            build,
            Long.toString(process.pid()),
            Integer.toString(resident.port),
            resident.launcherSecret,
            resident.workerSecret,
            process.start(),
            mode.name(),
            endpoint.url(),
            endpoint.token(),
            HomeStamp.of(home),
            file(home).toUri().toString(),
            "");
    AtomicFiles.replaceUnsynced(file(home), text.getBytes(UTF_8));
  }

  boolean isThisBuild() {
    return build.equals(BuildInfo.id());
  }

  /** A client with a short timeout, for calls that a healthy worker answers at once. */
  WorkerControl control() {
    return Rpc.client(WorkerControl.class, () -> endpoint, Duration.ofSeconds(10));
  }
}
