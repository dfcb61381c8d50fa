package dev.blz.worker.engine;

import dev.blz.activities.subprocess.Programs;
import dev.blz.library.disk.Sha256;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A place from which the {@code temporal} program can be fetched. */
interface ServerSource {
  String name();

  /** The version of the program that it has. */
  String version();

  /** Fetches the program into an empty folder, and checks its SHA-256. */
  Path fetch(Path scratch) throws IOException;

  /** This machine's system and processor, as Temporal's releases name them. */
  static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String arch =
        System.getProperty("os.arch").replace("x86_64", "amd64").replace("aarch64", "arm64");
    return (system.startsWith("mac") ? "darwin" : system) + "_" + arch;
  }

  static void verify(Path file, Predicate<String> expected) throws IOException {
    if (!expected.test(Sha256.ofFile(file))) {
      throw new IOException(file.getFileName() + " failed its SHA-256 check and was deleted");
    }
  }

  /**
   * Runs the first of the user's package tools that is installed, and returns why it may have
   * failed.
   */
  static String runTool(Settings settings, List<String> names, List<String> arguments, Path scratch)
      throws IOException {
    Programs programs = new Programs(settings.environment());
    Path tool =
        programs
            .find(names.toArray(String[]::new))
            .orElseThrow(() -> new IOException(names.get(names.size() - 1) + " is not installed"));
    List<String> command = Stream.concat(Stream.of(tool.toString()), arguments.stream()).toList();
    try {
      Programs.Result result = programs.run(command, scratch, Duration.ofMinutes(15));
      return tool.getFileName() + " says: " + Programs.failureReason(result.out() + result.err());
    } catch (TimeoutException e) {
      throw new IOException(tool.getFileName() + " did not finish", e);
    }
  }
}
