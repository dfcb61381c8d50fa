package dev.blz.cli.commands.shell;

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
   * From what the launcher found out, since a JVM cannot ask.
   *
   * @param descriptors the numbers of those that are a terminal, such as {@code 02}
   */
  public static Terminal of(String descriptors, String columns) {
    return new Terminal(
        descriptors.contains("0"),
        descriptors.contains("1"),
        descriptors.contains("2"),
        columns.matches("[1-9]\\d{1,3}") ? Integer.parseInt(columns) : DEFAULT_WIDTH);
  }

  static Terminal ofThisProcess() {
    String descriptors = System.getProperty("blz.terminals");
    return of(
        descriptors != null ? descriptors : probe("0") + probe("1") + probe("2"),
        System.getProperty("blz.columns", requireNonNullElse(System.getenv("COLUMNS"), "")));
  }

  /** For a JVM that was started without the launcher; only Linux tells. */
  private static String probe(String descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd", descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty") ? descriptor : "";
    } catch (IOException e) {
      return "";
    }
  }
}
