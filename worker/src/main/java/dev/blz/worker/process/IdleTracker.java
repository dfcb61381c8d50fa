package dev.blz.worker.process;

import dev.blz.worker.engine.ProcessIdentity;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** Tracks the worker's clients and reading commands, and how long it has been idle. */
final class IdleTracker {
  private final Set<WorkerControl.Client> attached = ConcurrentHashMap.newKeySet();
  private final AtomicInteger runningCommands = new AtomicInteger();
  private volatile long lastUseNanos = System.nanoTime();

  /** Gives the command that started the worker a minute to attach, whatever the idle timeout. */
  void expectFirstClient() {
    lastUseNanos = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
  }

  void attach(WorkerControl.Client client) {
    attached.add(client);
    touch();
  }

  void detach(WorkerControl.Client client) {
    attached.remove(client);
    touch();
  }

  /** Counts a reading command as use while it runs, since it may wait a long time for input. */
  void runCommand(Runnable command) {
    runningCommands.incrementAndGet();
    try {
      command.run();
    } finally {
      touch();
      runningCommands.decrementAndGet();
    }
  }

  void touch() {
    lastUseNanos = System.nanoTime();
  }

  boolean hasClient(Predicate<ProcessIdentity> filter) {
    attached.removeIf(client -> !client.process().alive());
    return attached.stream().map(WorkerControl.Client::process).anyMatch(filter);
  }

  boolean isInUse() {
    return hasClient(process -> true) || runningCommands.get() > 0;
  }

  Duration idleTime() {
    return Duration.ofNanos(System.nanoTime() - lastUseNanos);
  }
}
