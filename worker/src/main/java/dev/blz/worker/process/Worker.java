package dev.blz.worker.process;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import dev.blz.library.store.LibraryWriter;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.LazyConnection;
import dev.blz.worker.engine.Polling;
import dev.blz.worker.engine.ProcessIdentity;
import dev.blz.worker.engine.TemporalConnection;
import dev.blz.worker.http.RouteResponse;
import dev.blz.worker.http.Routes;
import dev.blz.worker.http.WorkerPort;
import dev.blz.worker.jobs.JobHost;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one process that writes a library: it runs the jobs, and answers on its ports. */
final class Worker implements WorkerControl, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);
  private static final int SECONDS_BETWEEN_LOOKS = 5;

  private final Settings settings;
  private final WorkerMode mode;
  private final WorkerProfile profile;
  private final LazyConnection temporal;
  private final Deque<AutoCloseable> parts;
  private final JobHost jobs;
  private final ResidentPort resident;
  private final IdleTracker clients = new IdleTracker();
  private final CountDownLatch stopping = new CountDownLatch(1);
  private final Object startingJobs = new Object();
  private volatile boolean jobsStarted;

  /**
   * @param parts what is open so far; the worker adds to it, and closes the newest first
   */
  Worker(
      Settings settings,
      WorkerProfile profile,
      WorkerMode mode,
      LazyConnection temporal,
      Deque<AutoCloseable> parts) {
    this.settings = settings;
    this.profile = profile;
    this.mode = mode;
    this.temporal = temporal;
    this.parts = parts;
    Library library = Library.open(settings.home());
    LibraryWriter writer = own(LibraryWriter.lock(library));
    PrometheusMeterRegistry meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    jobs = new JobHost(settings, writer, meters, temporal);
    own(jobs);

    Routes routes = new Routes();
    routes.serve(WorkerControl.class, this);
    routes.get("/metrics", request -> metrics(meters));
    jobs.routes(routes);
    WorkerPort port = own(new WorkerPort(settings, Secrets.token(settings), routes));
    resident = own(new ResidentPort(settings.home(), library, clients));
    own(() -> Files.deleteIfExists(WorkerFile.file(settings.home())));
    new WorkerFile(Build.id(), ProcessIdentity.self(), resident.door(), mode, port.endpoint())
        .write(settings.home());
    LOG.info("Worker {} on {} listens at {}", Build.version(), profile.temporal(), port.endpoint());
  }

  private <T extends AutoCloseable> T own(T part) {
    parts.push(part);
    return part;
  }

  private static RouteResponse metrics(PrometheusMeterRegistry meters) {
    if (meters.find("jvm.memory.used").meter() == null) {
      new JvmMemoryMetrics().bindTo(meters);
    }
    String type = "text/plain; version=0.0.4; charset=utf-8";
    return new RouteResponse(200, type, meters.scrape().getBytes(UTF_8));
  }

  void warmUpForReading() {
    resident.warmUp();
  }

  void startJobs() {
    synchronized (startingJobs) {
      if (!jobsStarted && !isStopping()) {
        jobs.start();
        jobsStarted = true;
      }
    }
  }

  /** Looks after the worker until it is to stop. */
  void runUntilStopped() {
    Duration idleTimeout = settings.get(WorkerSettings.IDLE_TIMEOUT);
    try {
      long seconds = 0;
      do {
        if (seconds++ % SECONDS_BETWEEN_LOOKS == 0 && busy()) {
          clients.touch();
          resumeJobs();
        }
        stopIfUnneeded(idleTimeout);
      } while (!stopping.await(1, TimeUnit.SECONDS));
    } catch (InterruptedException e) {
      throw Polling.interrupted(e);
    }
  }

  private void stopIfUnneeded(Duration idleTimeout) {
    if (!Files.exists(WorkerFile.file(settings.home()))) {
      LOG.warn("The worker's folder has been deleted");
      stop();
    } else if (mode == WorkerMode.BACKGROUND && clients.sinceLastUse().compareTo(idleTimeout) > 0) {
      var unused = stopIfIdle();
    } else if (mode == WorkerMode.EMBEDDED && jobsStarted && !clients.any()) {
      stop();
    }
  }

  private void resumeJobs() {
    try {
      startJobs();
    } catch (RuntimeException e) {
      LOG.warn("Jobs cannot run yet: {}", e.getMessage());
    }
  }

  /** A background worker runs no jobs on the in-process engine, whatever the library holds. */
  private boolean busy() {
    try {
      return (profile.engine() != Engine.IN_PROCESS || jobsStarted) && jobs.busy();
    } catch (RuntimeException e) {
      LOG.warn("Cannot tell whether there are open jobs: {}", e.getMessage());
      return false;
    }
  }

  IdleTracker clients() {
    return clients;
  }

  @Override
  public State state() {
    return new State(
        profile, busy(), temporal.ifOpen().flatMap(TemporalConnection::ui).orElse(null));
  }

  @Override
  public boolean attach(Client client) {
    synchronized (clients) {
      if (isStopping()) {
        return false;
      }
      clients.attach(client);
    }
    try {
      startJobs();
      return true;
    } catch (RuntimeException e) {
      clients.detach(client);
      throw e;
    }
  }

  @Override
  public void detach(Client client) {
    clients.detach(client);
  }

  @Override
  public boolean stopIfIdle() {
    synchronized (clients) {
      if (!clients.any() && !busy()) {
        stop();
      }
      return isStopping();
    }
  }

  @Override
  public void stop() {
    stopping.countDown();
  }

  private boolean isStopping() {
    return stopping.getCount() == 0;
  }

  @Override
  public void close() {
    stop();
    synchronized (parts) {
      if (!parts.isEmpty()) {
        LOG.info("Worker stopping");
        closeAll(parts);
      }
    }
  }

  static void closeAll(Deque<AutoCloseable> parts) {
    while (!parts.isEmpty()) {
      try {
        parts.pop().close();
      } catch (Exception e) {
        LOG.warn("A part of the worker did not close", e);
      }
    }
  }
}
