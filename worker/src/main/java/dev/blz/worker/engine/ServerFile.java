package dev.blz.worker.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.settings.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * The file {@code run/server}, which records the local Temporal server's process and ports. It
 * outlives the server, so that the next one uses the same ports and links to the web UI still work.
 */
public record ServerFile(ProcessIdentity process, int port, int uiPort) {
  static final String HOST = "127.0.0.1";

  /** The server that blz started for this installation, if it is still running. */
  public static Optional<ServerFile> running(Home home) {
    return read(home).filter(server -> server.process.alive());
  }

  static Optional<ServerFile> read(Home home) {
    try {
      String[] fields = Files.readString(file(home)).strip().split(" ", -1);
      var process = new ProcessIdentity(Long.parseLong(fields[0]), fields[1]);
      return Optional.of(
          new ServerFile(process, Integer.parseInt(fields[2]), Integer.parseInt(fields[3])));
    } catch (IOException | NumberFormatException | IndexOutOfBoundsException unusable) {
      return Optional.empty();
    }
  }

  void write(Home home) {
    String line = process.pid() + " " + process.start() + " " + port + " " + uiPort + "\n";
    AtomicFiles.replaceUnsynced(file(home), line.getBytes(UTF_8));
  }

  private static Path file(Home home) {
    return home.run().resolve("server");
  }

  public String address() {
    return HOST + ":" + port;
  }

  public WebUi ui() {
    return new WebUi("http://" + HOST + ":" + uiPort, "default");
  }

  /** Stops the server. Killing it is safe, because whatever it has acknowledged is in SQLite. */
  public void stop() {
    process.terminate(Duration.ofMillis(500));
  }
}
