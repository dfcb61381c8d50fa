package dev.blz.testkit;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.util.Objects.requireNonNull;

import dev.blz.activities.subprocess.Programs;
import dev.blz.library.error.BlzException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.opentest4j.TestAbortedException;

/**
 * Skips a test whose outside program or download is missing, and lists what was missing at the end
 * of the build. With {@code -Dblz.skips=fail}, such a test fails instead.
 */
public final class Prerequisites {
  /**
   * The system property that names the file in which one build's test JVMs note what is missing.
   */
  private static final String LOG = "blz.skips.log";

  private Prerequisites() {}

  /** Skips the test unless the program is on {@code PATH}. */
  public static void requireProgram(String name) {
    if (new Programs(System.getenv()).find(name).isEmpty()) {
      throw skip("Install " + name + ".");
    }
  }

  /** Returns what the download gives, or skips the test if it fails. */
  public static <T> T requireDownload(String what, Supplier<T> download) {
    try {
      return download.get();
    } catch (BlzException e) {
      throw skip("Make " + what + " available: " + e.getMessage());
    }
  }

  /** The exception that skips a test, with a sentence that says how to make the test run. */
  public static RuntimeException skip(String remedy) {
    if ("fail".equals(System.getProperty("blz.skips"))) {
      throw new AssertionError("This build may skip no test. " + remedy);
    }
    String log = System.getProperty(LOG);
    if (log != null) {
      try {
        Files.createDirectories(requireNonNull(Path.of(log).getParent()));
        Files.write(Path.of(log), List.of(remedy), CREATE, APPEND);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new TestAbortedException(remedy);
  }

  /** Prints what the build's tests found missing. Maven runs this last, with the log's path. */
  public static void main(String[] arguments) throws IOException {
    Path log = Path.of(arguments[0]);
    if (Files.exists(log)) {
      System.out.println("\nSome tests were skipped. To run them:");
      new TreeSet<>(Files.readAllLines(log)).forEach(remedy -> System.out.println("  " + remedy));
      System.out.println();
      Files.delete(log);
    }
  }
}
