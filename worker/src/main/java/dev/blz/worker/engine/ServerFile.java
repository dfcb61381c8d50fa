package dev.blz.worker.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.settings.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** Says which process is the local Temporal server. Its ports outlast it, so that links do. */
public record ServerFile(ProcessIdentity process, int port, int uiPort) {
  static final String HOST = "127.0.0.1";

  /** The server that blz started for this installation, if it still runs. */
  public static Optional<ServerFile> running(Home home) {
    return last(home).filter(card -> card.process.alive());
  }

  static Optional<ServerFile> last(Home home) {
    try {
      String[] fields = Files.readString(file(home)).strip().split(" ", -1);
      return Optional.of(
          new ServerFile(
              new ProcessIdentity(Long.parseLong(fields[0]), fields[1]),
              Integer.parseInt(fields[2]),
              Integer.parseInt(fields[3])));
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

  /** Ends the server. What it has acknowledged is in SQLite, so it may as well be killed. */
  public void stop() {
    process.end(Duration.ofMillis(500));
  }
}
