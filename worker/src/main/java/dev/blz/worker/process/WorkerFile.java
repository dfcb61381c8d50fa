package dev.blz.worker.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.settings.Home;
import dev.blz.worker.engine.ProcessIdentity;
import dev.blz.worker.http.Endpoint;
import dev.blz.worker.http.Rpc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * How to reach the running worker. Only the installation's owner can read the file; it has a field
 * on each line, and the launcher reads the first five. Other builds read it too, so only add to it.
 *
 * @param door where the launcher sends reading commands
 */
record WorkerFile(
    String build, ProcessIdentity process, Door door, WorkerMode mode, Endpoint endpoint) {
  /**
   * @param knock proves the launcher to the worker
   * @param answer proves the worker to the launcher
   */
  record Door(int port, String knock, String answer) {}

  /** The card of a worker that is alive, which is therefore still the one on its ports. */
  static Optional<WorkerFile> running(Home home) {
    try {
      List<String> lines = Files.readAllLines(file(home));
      return Optional.of(
              new WorkerFile(
                  lines.get(0),
                  new ProcessIdentity(Long.parseLong(lines.get(1)), lines.get(5)),
                  new Door(Integer.parseInt(lines.get(2)), lines.get(3), lines.get(4)),
                  WorkerMode.valueOf(lines.get(6)),
                  new Endpoint(lines.get(7), lines.get(8))))
          .filter(card -> card.process.alive());
    } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException unusable) {
      return Optional.empty();
    }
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
            Integer.toString(door.port),
            door.knock,
            door.answer,
            process.start(),
            mode.name(),
            endpoint.url(),
            endpoint.token(),
            "");
    AtomicFiles.replaceUnsynced(file(home), text.getBytes(UTF_8));
  }

  boolean ofThisBuild() {
    return build.equals(Build.id());
  }

  /** For questions that a healthy worker answers at once. */
  WorkerControl control() {
    return Rpc.client(WorkerControl.class, () -> endpoint, Duration.ofSeconds(10));
  }
}
