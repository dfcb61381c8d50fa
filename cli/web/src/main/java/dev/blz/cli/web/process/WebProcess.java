package dev.blz.cli.web.process;

import dev.blz.activities.subprocess.Programs;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.disk.FileMutex;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.worker.process.BuildInfo;
import dev.blz.worker.process.DetachedJvm;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/**
 * Starts, finds and stops the server of a home. It is a process of its own, so that a page stays
 * open when the worker is stopped or replaced, and works on every engine.
 */
public record WebProcess(Settings settings) {
  private static final Duration START_TIMEOUT = Duration.ofSeconds(60);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(15);

  /**
   * Returns the page's address, and first starts a server unless a suitable one is running.
   *
   * @param port 0 for any
   */
  public String start(int port) {
    try (FileMutex lock = lock()) {
      Optional<WebFile> running = WebFile.running(settings.home());
      if (running.isPresent() && suits(running.get(), port)) {
        return running.get().url();
      }
      running.ifPresent(old -> old.process().terminate(STOP_TIMEOUT));
      return launch(port).url();
    }
  }

  /** Returns whether a server was running. */
  public boolean stop() {
    Optional<WebFile> running = WebFile.running(settings.home());
    running.ifPresent(server -> server.process().terminate(STOP_TIMEOUT));
    return running.isPresent();
  }

  private static boolean suits(WebFile server, int port) {
    return server.build().equals(BuildInfo.id())
        && (port == 0 || URI.create(server.url()).getPort() == port);
  }

  private WebFile launch(int port) {
    Home home = settings.home();
    Path log = home.logs().resolve("web.out");
    Process process = new DetachedJvm(settings).start(WebMain.class, String.valueOf(port), log);
    Polling.until(START_TIMEOUT, () -> !process.isAlive() || WebFile.running(home).isPresent());
    return WebFile.running(home).orElseThrow(() -> failure(process, log));
  }

  private static BlzException failure(Process process, Path log) {
    process.destroyForcibly();
    return new BlzException(
        ErrorCode.FAILED,
        "The server did not start. " + Programs.failureReason(Programs.readLog(log)),
        "Its log is " + log + ".");
  }

  private FileMutex lock() {
    Path file = Home.createPrivate(settings.home().run()).resolve("web.lock");
    return UncheckedIo.get(() -> FileMutex.acquire(file, START_TIMEOUT.plus(STOP_TIMEOUT)))
        .orElseThrow(
            () ->
                new BlzException(
                    ErrorCode.FAILED,
                    "Another `blz web` is taking very long to start the server.",
                    "End that command, then try again."));
  }
}
