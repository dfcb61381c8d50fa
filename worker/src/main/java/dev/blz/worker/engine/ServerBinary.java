package dev.blz.worker.engine;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.subprocess.Programs;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import java.util.function.Consumer;

/** Finds the {@code temporal} program, or fetches it once into the cache. */
public final class ServerBinary {
  static final String VERSION = "1.9.1";

  private ServerBinary() {}

  /**
   * Returns the configured program, else the one on {@code PATH}, else the cached download.
   *
   * @throws BlzException {@code UNREACHABLE} if there is none and the download fails
   */
  public static Path locate(Settings settings, Consumer<String> notices) {
    Programs programs = new Programs(settings.environment());
    Path cached = settings.home().cache().resolve("temporal-" + VERSION).resolve("temporal");
    return settings
        .find(EngineSettings.BINARY)
        .map(name -> configured(name, programs))
        .or(() -> programs.find("temporal"))
        .orElseGet(() -> Files.isExecutable(cached) ? cached : fetch(settings, cached, notices));
  }

  private static Path configured(String name, Programs programs) {
    String message = "temporal.binary is '" + name + "', which is not a program.";
    String hint = "Correct it, or unset it and blz fetches one.";
    return (name.contains("/") ? Optional.of(Path.of(name).toAbsolutePath()) : programs.find(name))
        .filter(file -> Files.isRegularFile(file) && Files.isExecutable(file))
        .orElseThrow(() -> new BlzException(ErrorCode.INVALID_INPUT, message, hint));
  }

  /** Concurrent fetches are safe: each uses its own folder and then moves the file atomically. */
  private static Path fetch(Settings settings, Path cached, Consumer<String> notices) {
    notices.accept("Fetching the Temporal server " + VERSION + " (about 45 MB, once)...");
    try {
      Path folder = Files.createDirectories(requireNonNull(cached.getParent()));
      Path scratch = Files.createTempDirectory(folder, "fetch");
      try {
        Path program = new ServerDownload(settings, scratch).fetch();
        if (!program.toFile().setExecutable(true, false)) {
          throw new IOException("cannot make " + program + " executable");
        }
        AtomicFiles.sync(program);
        return Files.move(program, cached, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        AtomicFiles.deleteTree(scratch);
      }
    } catch (IOException e) {
      throw new BlzException(
          ErrorCode.UNREACHABLE,
          "The Temporal server could not be fetched: " + e.getMessage(),
          "Install Temporal's CLI, or set temporal.binary.",
          e);
    }
  }
}
