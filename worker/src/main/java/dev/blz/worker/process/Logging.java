package dev.blz.worker.process;

import dev.blz.library.settings.Home;
import java.nio.file.Path;

/** Where this process logs. It must be said before anything is logged. */
public final class Logging {
  static final String FILE = "blz.log.file";
  static final String CONSOLE = "blz.log.console";
  private static final String PROVIDER = "slf4j.provider";

  private Logging() {}

  public static Path file(Home home) {
    return home.logs().resolve("worker.log");
  }

  /** For a command: nothing is logged, and Logback is not even loaded. */
  public static void off() {
    use("org.slf4j.helpers.NOP_FallbackServiceProvider");
  }

  public static void toFile(Home home) {
    Home.createPrivate(home.logs());
    System.setProperty(FILE, file(home).toString());
    useLogback();
  }

  public static void toConsole() {
    System.setProperty(CONSOLE, "true");
    useLogback();
  }

  private static void useLogback() {
    use("ch.qos.logback.classic.spi.LogbackServiceProvider");
  }

  private static void use(String provider) {
    System.setProperty(PROVIDER, provider);
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    // A configuration class that does nothing leaves Lucene's and gRPC's remarks with no handler.
    System.setProperty("java.util.logging.config.class", "java.lang.Object");
  }
}
