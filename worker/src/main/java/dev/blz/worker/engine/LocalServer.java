package dev.blz.worker.engine;

import dev.blz.activities.subprocess.Programs;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs {@code temporal server start-dev}, and runs it again on the same ports if it dies. */
final class LocalServer implements AutoCloseable {
  private static final Duration START_LIMIT = Duration.ofSeconds(60);
  private static final String NO_NEWS = "--ui-disable-news-fetch";
  private static final List<String> FAST_SETTINGS =
      List.of(
          "history.transferProcessorMaxPollRPS=1000",
          "matching.numTaskqueueReadPartitions=1",
          "matching.numTaskqueueWritePartitions=1",
          "frontend.rps=100000",
          "frontend.namespaceRPS=100000",
          "history.rps=100000",
          "matching.rps=100000",
          "system.enableActivityEagerExecution=true");

  private final Settings settings;
  private final Home home;
  private final Path log;
  private final ScheduledExecutorService watcher =
      Executors.newSingleThreadScheduledExecutor(Threads.daemons("temporal-server"));
  private ServerFile card;
  private boolean knowsNoNews = true;
  private boolean closed;

  /** Adopts the server that an earlier worker left, or starts one without waiting for it. */
  LocalServer(Settings settings) {
    this.settings = settings;
    this.home = settings.home();
    this.log = home.logs().resolve("temporal.log");
    Optional<ServerFile> left = ServerFile.running(home);
    this.card = left.filter(LocalServer::listens).orElseGet(() -> replace(left));
  }

  synchronized ServerFile card() {
    return card;
  }

  /** Waits until the server takes connections, and from then on keeps it running. */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing ends the watcher.
  void awaitListening() {
    if (!comesUp() && !(retryAsOlderProgram() && comesUp())) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The Temporal server did not start: " + Programs.failureReason(Programs.readLog(log)),
          "See " + log + ". Deleting " + home.temporal() + " resets it and keeps the library.");
    }
    if (!Files.exists(readyMark())) {
      AtomicFiles.replace(readyMark(), new byte[0]);
    }
    watcher.scheduleWithFixedDelay(this::restartIfDead, 500, 500, TimeUnit.MILLISECONDS);
  }

  private boolean comesUp() {
    ServerFile started = card();
    Polling.until(START_LIMIT, () -> !started.process().alive() || listens(started));
    return started.process().alive() && listens(started);
  }

  /** The program on the user's {@code PATH} may be from before the web UI had news to fetch. */
  private synchronized boolean retryAsOlderProgram() {
    if (!Programs.readLog(log).contains("unknown flag: " + NO_NEWS)) {
      return false;
    }
    knowsNoNews = false;
    card = start(card.port(), card.uiPort());
    return true;
  }

  private synchronized void restartIfDead() {
    if (closed || card.process().alive()) {
      return;
    }
    Logger logger = LoggerFactory.getLogger(LocalServer.class);
    logger.warn("The Temporal server has ended; starting it again");
    try {
      card = start(card.port(), card.uiPort());
    } catch (RuntimeException e) {
      logger.error("Cannot start the Temporal server", e);
    }
  }

  private ServerFile replace(Optional<ServerFile> deaf) {
    deaf.ifPresent(server -> server.process().kill());
    Optional<ServerFile> last = ServerFile.last(home);
    int port = last.map(ServerFile::port).filter(LocalServer::isFree).orElseGet(() -> freePort(0));
    return start(
        port,
        last.map(ServerFile::uiPort).filter(LocalServer::isFree).orElseGet(() -> freePort(port)));
  }

  private ServerFile start(int port, int uiPort) {
    Map<String, String> environment = new HashMap<>(settings.environment());
    // These describe some other server, and the program would take them for its own flags.
    environment.keySet().removeIf(name -> name.startsWith("TEMPORAL_"));
    environment.put("TEMPORAL_VERSION_CHECK_DISABLED", "1");
    environment.put("GOGC", "400");
    environment.put("GOMEMLIMIT", "600MiB");
    // It has one SQLite connection, so more threads mostly spin, on cores that the worker needs.
    environment.put(
        "GOMAXPROCS",
        String.valueOf(Math.max(1, Math.min(4, Runtime.getRuntime().availableProcessors() / 2))));
    try {
      discardUnfinishedDatabase();
      Process process = new Programs(environment).startDetached(command(port, uiPort), log);
      ServerFile started = new ServerFile(ProcessIdentity.of(process.pid()), port, uiPort);
      started.write(home);
      return started;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The server lays out only a new file, so one that it was killed over would stay broken. */
  private void discardUnfinishedDatabase() {
    if (!Files.exists(readyMark())) {
      AtomicFiles.deleteTree(home.temporal());
    }
    Home.createPrivate(home.temporal());
  }

  private Path readyMark() {
    return home.temporal().resolve("ready");
  }

  private List<String> command(int port, int uiPort) {
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        ServerBinary.locate(settings, notice -> {}).toString(),
        "server",
        "start-dev",
        "--ip=" + ServerFile.HOST,
        "--port=" + port,
        "--ui-port=" + uiPort,
        "--log-level=error",
        "--db-filename=" + home.temporal().resolve("temporal.db"),
        "--sqlite-pragma=journal_mode=WAL",
        "--sqlite-pragma=synchronous=NORMAL");
    if (knowsNoNews) {
      command.add(NO_NEWS);
    }
    SearchAttributeRegistrar.NAMES.forEach(
        name -> command.add("--search-attribute=" + name + "=Keyword"));
    FAST_SETTINGS.forEach(setting -> command.add("--dynamic-config-value=" + setting));
    return command;
  }

  /** Below the ports that the system gives to outgoing connections, so none takes it meanwhile. */
  private static int freePort(int taken) {
    return ThreadLocalRandom.current()
        .ints(1_000, 20_000, 32_000)
        .filter(port -> port != taken && isFree(port))
        .findFirst()
        .orElseThrow(() -> new BlzException(ErrorCode.FAILED, "No loopback port is free.", null));
  }

  private static boolean isFree(int port) {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(loopback(port));
      return true;
    } catch (IOException inUse) {
      return false;
    }
  }

  private static InetSocketAddress loopback(int port) throws IOException {
    return new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port);
  }

  private static boolean listens(ServerFile server) {
    try (Socket socket = new Socket(java.net.Proxy.NO_PROXY)) {
      socket.connect(loopback(server.port()), 1_000);
      return true;
    } catch (IOException notYet) {
      return false;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    watcher.shutdown();
    card.stop();
  }
}
