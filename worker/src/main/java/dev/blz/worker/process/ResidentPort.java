package dev.blz.worker.process;

import dev.blz.library.settings.Home;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import dev.blz.worker.engine.Polling;
import dev.blz.worker.engine.Threads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The loopback port on which the launcher hands over reading commands. */
final class ResidentPort implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ResidentPort.class);
  private static final int GREETING_MILLIS = 5_000;

  private final Home home;
  private final Library library;
  private final IdleTracker clients;
  private final ServerSocket listener;
  private final WorkerFile.Door door;
  private final AtomicBoolean warm = new AtomicBoolean();
  private final Optional<ResidentCommands> commands =
      ServiceLoader.load(ResidentCommands.class).findFirst();
  private final ExecutorService threads = Executors.newCachedThreadPool(Threads.daemons("command"));

  ResidentPort(Home home, Library library, IdleTracker clients) {
    this.home = home;
    this.library = library;
    this.clients = clients;
    try {
      listener = new ServerSocket();
      listener.bind(
          new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 256);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    door = new WorkerFile.Door(listener.getLocalPort(), Secrets.random(), Secrets.random());
    threads.execute(this::accept);
  }

  WorkerFile.Door door() {
    return door;
  }

  /** Once, and only after someone has read: a worker for jobs alone has better use for the time. */
  void warmUp() {
    if (warm.compareAndSet(false, true)) {
      threads.execute(() -> commands.ifPresent(found -> found.warmUp(home, library)));
    }
  }

  private void accept() {
    while (!listener.isClosed()) {
      try {
        Socket socket = listener.accept();
        threads.execute(() -> serve(socket));
      } catch (IOException e) {
        // Closed, or out of descriptors for now.
        Polling.until(Duration.ofMillis(100), listener::isClosed);
      }
    }
  }

  private void serve(Socket socket) {
    try (socket) {
      socket.setTcpNoDelay(true);
      socket.setSoTimeout(GREETING_MILLIS);
      LauncherProtocol launcher =
          new LauncherProtocol(socket.getInputStream(), socket.getOutputStream());
      if (launcher.greet(door)) {
        ResidentCommands.Call call = launcher.readCall();
        socket.setSoTimeout(0);
        if (commands.isPresent() && wantsThisWorker(call)) {
          clients.during(() -> commands.get().run(call, library).ifPresent(launcher::finish));
          warmUp();
        }
      }
    } catch (IOException | RuntimeException e) {
      // Without an exit code, the launcher runs the command in a JVM of its own.
      LOG.debug("A reading command was not answered", e);
    }
  }

  private boolean wantsThisWorker(ResidentCommands.Call call) throws IOException {
    Home callers = Home.locate(call.environment(), call.workingDirectory());
    return Files.isSameFile(callers.data(), home.data())
        && Settings.load(callers, call.environment()).get(WorkerSettings.RESIDENT);
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
