package dev.blz.worker.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.settings.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The file {@code run/server}, which records the local Temporal server's process and ports. It
 * outlives the server, so that the next one uses the same ports and links to the web UI still work.
 */
public record ServerFile(ProcessIdentity process, int port, int uiPort) {
  static final String HOST = "127.0.0.1";

  /** The server that blz started for this installation, if it is still running. */
  public static Optional<ServerFile> running(Home home) {
    List<String> fields = fields(home);
    String stamp = fields.size() > 4 ? fields.get(4) : null;
    return parse(fields)
        .filter(server -> server.process.alive() && HomeStamp.matches(home, stamp, server.process));
  }

  static Optional<ServerFile> read(Home home) {
    return parse(fields(home));
  }

  private static List<String> fields(Home home) {
    try {
      return List.of(Files.readString(file(home)).strip().split(" ", -1));
    } catch (IOException unusable) {
      return List.of();
    }
  }

  private static Optional<ServerFile> parse(List<String> fields) {
    try {
      var process = new ProcessIdentity(Long.parseLong(fields.get(0)), fields.get(1));
      return Optional.of(
          new ServerFile(
              process, Integer.parseInt(fields.get(2)), Integer.parseInt(fields.get(3))));
    } catch (NumberFormatException | IndexOutOfBoundsException unusable) {
      return Optional.empty();
    }
  }

  void write(Home home) {
    String line =
        process.pid()
            + " "
            + process.start()
            + " "
            + port
            + " "
            + uiPort
            + " "
            + HomeStamp.of(home)
            + "\n";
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
