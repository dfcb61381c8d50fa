package dev.blz.cli.commands.framework;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Which of the caller's streams are a terminal.
 *
 * @param width in columns
 */
public record Terminal(boolean stdin, boolean stdout, boolean stderr, int width) {
  private static final int DEFAULT_WIDTH = 80;
  public static final Terminal NONE = new Terminal(false, false, false, DEFAULT_WIDTH);

  /**
   * Parses what the launcher found out, since a JVM cannot find it out by itself.
   *
   * @param descriptors the file descriptors that are a terminal, such as {@code 02}
   */
  public static Terminal of(String descriptors, String columns) {
    return new Terminal(
        descriptors.contains("0"),
        descriptors.contains("1"),
        descriptors.contains("2"),
        columns.matches("[1-9]\\d{1,3}") ? Integer.parseInt(columns) : DEFAULT_WIDTH);
  }

  /** Whether a person can be asked a question. */
  public boolean isInteractive() {
    return stdin && stderr;
  }

  static Terminal ofThisProcess() {
    String descriptors = System.getProperty("blz.terminals");
    return of(
        descriptors != null ? descriptors : probe("0") + probe("1") + probe("2"),
        System.getProperty("blz.columns", requireNonNullElse(System.getenv("COLUMNS"), "")));
  }

  /** The fallback for a JVM that was started without the launcher. It works only on Linux. */
  private static String probe(String descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd", descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty") ? descriptor : "";
    } catch (IOException e) {
      return "";
    }
  }
}
