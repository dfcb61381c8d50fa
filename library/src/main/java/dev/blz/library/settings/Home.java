package dev.blz.library.settings;

import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;

/**
 * The folders of one installation.
 *
 * @param data holds the library, the local Temporal state, logs and the files of running processes
 * @param config holds the settings
 * @param cache holds downloads, which installations share
 */
public record Home(Path data, Path config, Path cache) {
  private static final String XDG_NAME = "blz-crawl";

  /** Finds the folders from {@code BLZ_HOME}, or else from the XDG variables. */
  public static Home locate(Map<String, String> environment, Path workingDirectory) {
    Path user = UserFolder.of(environment);
    Path cache = xdg(environment, "XDG_CACHE_HOME", user.resolve(".cache"));
    String chosen = environment.getOrDefault("BLZ_HOME", "");
    if (!chosen.isEmpty()) {
      Path home = chosenFolder(chosen, environment, workingDirectory).toAbsolutePath().normalize();
      return new Home(home, home, cache);
    }
    return new Home(
        xdg(environment, "XDG_DATA_HOME", user.resolve(".local/share")),
        xdg(environment, "XDG_CONFIG_HOME", user.resolve(".config")),
        cache);
  }

  /**
   * An earlier release took {@code ~/x} literally, and a library that it made there stays in use.
   */
  private static Path chosenFolder(
      String chosen, Map<String, String> environment, Path workingDirectory) {
    Path literal = workingDirectory.resolve(chosen);
    String expanded = UserFolder.expand(chosen, environment);
    Path folder = workingDirectory.resolve(expanded);
    if (!Files.isDirectory(folder.resolve("library"))
        && Files.isDirectory(literal.resolve("library/sources"))) {
      return literal;
    }
    if (expanded.matches("(?s)[~$].*|.*\\$\\{.*") && !Files.isDirectory(folder)) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          "BLZ_HOME is '" + chosen + "', which no shell has expanded.",
          "Give the whole path, or one that starts with ~/.");
    }
    return folder;
  }

  /** Returns a home that keeps everything, the cache included, below one folder. */
  public static Home under(Path folder) {
    return new Home(folder, folder, folder.resolve("cache").resolve(XDG_NAME));
  }

  private static Path xdg(Map<String, String> environment, String variable, Path otherwise) {
    Path base = Path.of(environment.getOrDefault(variable, ""));
    return (base.isAbsolute() ? base : otherwise).resolve(XDG_NAME);
  }

  public Path library() {
    return data.resolve("library");
  }

  /** The folder of the files that tell where running processes listen. */
  public Path run() {
    return data.resolve("run");
  }

  public Path logs() {
    return data.resolve("logs");
  }

  /** The local Temporal server's state. */
  public Path temporal() {
    return data.resolve("temporal");
  }

  /** Makes a folder, if it is missing, that only its owner can enter. */
  public static Path createPrivate(Path folder) {
    if (!Files.isDirectory(folder)) {
      FileAttribute<?> ownerOnly =
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"));
      UncheckedIo.run(() -> Files.createDirectories(folder, ownerOnly));
    }
    return folder;
  }

  public Path settingsFile() {
    return config.resolve("config.properties");
  }
}
