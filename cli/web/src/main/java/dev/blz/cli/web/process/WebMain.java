package dev.blz.cli.web.process;

import dev.blz.cli.services.ErrorExplainer;
import dev.blz.cli.web.server.WebServer;
import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.disk.Json;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.worker.process.Logging;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;

/** The entry point of the process that serves the page. Its argument is the port. */
public final class WebMain {
  private static final Duration CHECK_INTERVAL = Duration.ofSeconds(1);

  private WebMain() {}

  public static void main(String[] arguments) {
    Logging.off();
    try {
      serve(Home.locate(System.getenv(), Path.of("")), Integer.parseInt(arguments[0]));
      System.exit(0);
    } catch (RuntimeException e) {
      System.err.println(ErrorExplainer.explain(e).message());
      System.exit(1);
    }
  }

  private static void serve(Home home, int port) {
    Supplier<Settings> settings = () -> Settings.load(home, System.getenv());
    Duration idleTimeout = settings.get().get(WebSettings.IDLE_TIMEOUT);
    WebServer server = new WebServer(settings, port, error -> error.printStackTrace(System.err));
    Runtime.getRuntime().addShutdownHook(new Thread(server::close, "web-stop"));
    WebFile self = WebFile.ofThisProcess(home, server.url());
    Json.write(WebFile.path(home), self);
    DaemonThreads.start("warm-up", server::warmUp);
    // The file is gone once the home has been deleted or moved.
    while (WebFile.running(home).equals(Optional.of(self))
        && server.idleTime().compareTo(idleTimeout) < 0) {
      Polling.sleep(CHECK_INTERVAL);
    }
  }
}
