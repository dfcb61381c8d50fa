package dev.blz.worker.engine;

import dev.blz.activities.subprocess.Programs;
import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.concurrent.Polling;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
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
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs {@code temporal server start-dev}, and restarts it on the same ports if it dies. */
final class LocalServer implements AutoCloseable {
  private static final Duration START_TIMEOUT = Duration.ofSeconds(60);
  private static final String DISABLE_NEWS_FLAG = "--ui-disable-news-fetch";

  /** SQLite's messages for a file that is empty, cut short or overwritten. */
  private static final Pattern DAMAGED_DATABASE =
      Pattern.compile("no such table|malformed|not a database");

  private static final List<String> DYNAMIC_CONFIG =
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
  private final ServerDatabase database;
  private final ScheduledExecutorService watchdog =
      Executors.newSingleThreadScheduledExecutor(DaemonThreads.factory("temporal-server"));
  private ServerFile serverFile;
  private boolean supportsNewsFlag = true;
  private boolean closed;

  /** Adopts the server that an earlier worker left running, or starts one without waiting. */
  LocalServer(Settings settings) {
    this.settings = settings;
    this.home = settings.home();
    this.log = home.logs().resolve("temporal.log");
    this.database = new ServerDatabase(home.temporal());
    Optional<ServerFile> leftover = ServerFile.running(home);
    this.serverFile = leftover.filter(LocalServer::isListening).orElseGet(() -> replace(leftover));
  }

  synchronized ServerFile serverFile() {
    return serverFile;
  }

  /** Waits until the server accepts connections, and then keeps it running. */
  @SuppressWarnings("FutureReturnValueIgnored") // close() stops the watchdog.
  void awaitListening() {
    if (!awaitStart()
        && !(restartWithoutNewsFlag() && awaitStart())
        && !(restartWithNewDatabase() && awaitStart())) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The Temporal server did not start: " + Programs.failureReason(Programs.readLog(log)),
          "See " + log + ". Deleting " + home.temporal() + " resets it and keeps the library.");
    }
    database.markReady();
    watchdog.scheduleWithFixedDelay(this::restartIfDead, 500, 500, TimeUnit.MILLISECONDS);
  }

  private boolean awaitStart() {
    ServerFile started = serverFile();
    Polling.until(START_TIMEOUT, () -> !started.process().alive() || isListening(started));
    return started.process().alive() && isListening(started);
  }

  /** A {@code temporal} on the user's PATH may be too old to know the flag. */
  private synchronized boolean restartWithoutNewsFlag() {
    if (!Programs.readLog(log).contains("unknown flag: " + DISABLE_NEWS_FLAG)) {
      return false;
    }
    supportsNewsFlag = false;
    serverFile = start(serverFile.port(), serverFile.uiPort());
    return true;
  }

  /**
   * Nothing is lost with a damaged database: jobs and schedules are made again from the library.
   */
  private synchronized boolean restartWithNewDatabase() {
    if (serverFile.process().alive() || !DAMAGED_DATABASE.matcher(Programs.readLog(log)).find()) {
      return false;
    }
    LoggerFactory.getLogger(LocalServer.class)
        .warn("The database in {} is damaged; starting a new one", home.temporal());
    database.discard();
    serverFile = start(serverFile.port(), serverFile.uiPort());
    return true;
  }

  private synchronized void restartIfDead() {
    if (closed) {
      return;
    }
    if (serverFile.process().alive()) {
      if (!database.isReady() && isListening(serverFile)) {
        database.markReady();
      }
      return;
    }
    Logger logger = LoggerFactory.getLogger(LocalServer.class);
    logger.warn("The Temporal server has ended; starting it again");
    try {
      serverFile = start(serverFile.port(), serverFile.uiPort());
    } catch (RuntimeException e) {
      logger.error("Cannot start the Temporal server", e);
    }
  }

  private ServerFile replace(Optional<ServerFile> unresponsive) {
    unresponsive.ifPresent(server -> server.process().kill());
    Optional<ServerFile> last = ServerFile.read(home);
    int port = reuseOrPickPort(last.map(ServerFile::port), 0);
    return start(port, reuseOrPickPort(last.map(ServerFile::uiPort), port));
  }

  private ServerFile start(int port, int uiPort) {
    Map<String, String> environment = new HashMap<>(settings.environment());
    // These variables describe another server, and the program would read them as its own flags.
    environment.keySet().removeIf(name -> name.startsWith("TEMPORAL_"));
    environment.put("TEMPORAL_VERSION_CHECK_DISABLED", "1");
    environment.put("GOGC", "400");
    environment.put("GOMEMLIMIT", "600MiB");
    // The server has one SQLite connection, so more threads mostly spin on the worker's cores.
    int threads = Math.max(1, Math.min(4, Runtime.getRuntime().availableProcessors() / 2));
    environment.put("GOMAXPROCS", String.valueOf(threads));
    Path program = ServerBinary.locate(settings, notice -> {});
    Programs programs = new Programs(environment);
    UncheckedIo.run(() -> database.prepareFor(program, programs, Programs.readLog(log)));
    List<String> command = command(program, port, uiPort);
    Process process = UncheckedIo.get(() -> programs.startDetached(command, log));
    ServerFile started = new ServerFile(ProcessIdentity.of(process.pid()), port, uiPort);
    started.write(home);
    return started;
  }

  private List<String> command(Path program, int port, int uiPort) {
    List<String> command = new ArrayList<>();
    Collections.addAll(
        command,
        program.toString(),
        "server",
        "start-dev",
        "--ip=" + ServerFile.HOST,
        "--port=" + port,
        "--ui-port=" + uiPort,
        "--log-level=error",
        "--db-filename=" + database.file(),
        "--sqlite-pragma=journal_mode=WAL",
        "--sqlite-pragma=synchronous=NORMAL");
    if (supportsNewsFlag) {
      command.add(DISABLE_NEWS_FLAG);
    }
    SearchAttributeRegistrar.NAMES.forEach(
        name -> command.add("--search-attribute=" + name + "=Keyword"));
    DYNAMIC_CONFIG.forEach(setting -> command.add("--dynamic-config-value=" + setting));
    return command;
  }

  /** A new port is below the ephemeral range, so that no outgoing connection takes it first. */
  private static int reuseOrPickPort(Optional<Integer> previous, int excluded) {
    IntStream candidates =
        ThreadLocalRandom.current().ints(1_000, 20_000, 32_000).filter(port -> port != excluded);
    return Stream.concat(previous.stream(), candidates.boxed())
        .filter(LocalServer::isFree)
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

  private static boolean isListening(ServerFile server) {
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(loopback(server.port()), 1_000);
      return true;
    } catch (IOException notYet) {
      return false;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    watchdog.shutdown();
    serverFile.stop();
  }
}
