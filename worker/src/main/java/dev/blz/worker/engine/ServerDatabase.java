package dev.blz.worker.engine;

import dev.blz.activities.subprocess.Programs;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Home;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.slf4j.LoggerFactory;

/**
 * The folder of the local server's SQLite file. The server makes its schema only in a new file and
 * never migrates it, so the file is discarded if it is unfinished, damaged or of another version.
 * Open jobs and schedules are then made again from the library.
 */
final class ServerDatabase {
  /** The program prints this for {@code --version}, and at the top of its log. */
  private static final Pattern SERVER_VERSION = Pattern.compile("\\(Server ([^\\s,)]+)");

  private static final Pattern SCHEMA_ERROR =
      Pattern.compile("no such (table|column)|has no column named");

  private final Path folder;

  /**
   * The server that made the file.
   *
   * @param program tells whether the program is still the same one, which saves asking it
   */
  record Maker(String serverVersion, String program) {}

  ServerDatabase(Path folder) {
    this.folder = folder;
  }

  Path file() {
    return folder.resolve("temporal.db");
  }

  /** Leaves either no file or one that this program can use. {@code lastLog} is its last run's. */
  void prepareFor(Path program, Programs programs, String lastLog) throws IOException {
    Optional<Maker> maker = Json.readIfSound(makerFile(), Maker.class);
    String fingerprint =
        program.toRealPath() + " " + Files.size(program) + " " + Files.getLastModifiedTime(program);
    String version =
        maker
            .filter(known -> fingerprint.equals(known.program()))
            .map(Maker::serverVersion)
            .orElseGet(() -> versionOf(program, programs));
    // An earlier release recorded no version, and may have run another server on the file already.
    String madeBy = maker.map(Maker::serverVersion).or(() -> versionIn(lastLog)).orElse(version);
    boolean fits =
        madeBy.equals(version) && (maker.isPresent() || !SCHEMA_ERROR.matcher(lastLog).find());
    if (isReady() && !fits) {
      LoggerFactory.getLogger(ServerDatabase.class)
          .warn(
              "The database in {} is not of server {}; making it again from the library",
              folder,
              version);
      discard();
    }
    if (!isReady()) {
      AtomicFiles.deleteTree(folder);
    }
    Home.createPrivate(folder);
    Maker now = new Maker(version, fingerprint);
    if (!Files.exists(makerFile()) || !maker.equals(Optional.of(now))) {
      Json.write(makerFile(), now);
    }
  }

  /** Call this once the server listens, by when it has made its schema. */
  void markReady() {
    if (!isReady()) {
      AtomicFiles.replace(readyMarker(), new byte[0]);
    }
  }

  /** Makes the next start begin with a new file. */
  void discard() {
    AtomicFiles.deleteTree(readyMarker());
  }

  boolean isReady() {
    return Files.exists(readyMarker());
  }

  private String versionOf(Path program, Programs programs) {
    try {
      Programs.Result result =
          programs.run(
              List.of(program.toString(), "--version"),
              Home.createPrivate(folder),
              Duration.ofMinutes(1));
      return versionIn(result.out()).orElse(result.out().strip());
    } catch (IOException | TimeoutException e) {
      throw new BlzException(
          ErrorCode.FAILED,
          program + " does not tell its version: " + e,
          "Check temporal.binary.",
          e);
    }
  }

  private static Optional<String> versionIn(String text) {
    return SERVER_VERSION.matcher(text).results().map(found -> found.group(1)).findFirst();
  }

  private Path readyMarker() {
    return folder.resolve("ready");
  }

  private Path makerFile() {
    return folder.resolve("server.json");
  }
}
