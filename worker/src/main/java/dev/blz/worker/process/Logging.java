package dev.blz.worker.process;

import dev.blz.library.settings.Home;
import java.nio.file.Path;

/** Chooses where this process logs. Call one of these methods before anything is logged. */
public final class Logging {
  static final String FILE_PROPERTY = "blz.log.file";
  static final String CONSOLE_PROPERTY = "blz.log.console";
  private static final String LOGBACK = "ch.qos.logback.classic.spi.LogbackServiceProvider";

  private Logging() {}

  public static Path file(Home home) {
    return home.logs().resolve("worker.log");
  }

  /** Turns logging off for a command, so that Logback is not even loaded. */
  public static void off() {
    useProvider("org.slf4j.helpers.NOP_FallbackServiceProvider");
  }

  public static void toFile(Home home) {
    Home.createPrivate(home.logs());
    System.setProperty(FILE_PROPERTY, file(home).toString());
    useProvider(LOGBACK);
  }

  public static void toConsole() {
    System.setProperty(CONSOLE_PROPERTY, "true");
    useProvider(LOGBACK);
  }

  private static void useProvider(String provider) {
    System.setProperty("slf4j.provider", provider);
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    // A no-op configuration class leaves java.util.logging (Lucene, gRPC) without any handler.
    System.setProperty("java.util.logging.config.class", "java.lang.Object");
  }
}
