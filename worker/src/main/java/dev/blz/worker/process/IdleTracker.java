package dev.blz.worker.process;

import dev.blz.worker.engine.ProcessIdentity;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;

/** Who is using the worker, and when anyone last did. */
final class IdleTracker {
  private final Set<WorkerControl.Client> attached = ConcurrentHashMap.newKeySet();
  private final AtomicInteger commands = new AtomicInteger();
  private volatile long lastUse = System.nanoTime();

  /** The command that started the worker must get to it first, however short the idle time. */
  void expectOne() {
    lastUse = System.nanoTime() + TimeUnit.MINUTES.toNanos(1);
  }

  void attach(WorkerControl.Client client) {
    attached.add(client);
    touch();
  }

  void detach(WorkerControl.Client client) {
    attached.remove(client);
    touch();
  }

  /** Runs a reading command, which may wait on its input for longer than the idle time. */
  void during(Runnable command) {
    commands.incrementAndGet();
    try {
      command.run();
    } finally {
      touch();
      commands.decrementAndGet();
    }
  }

  void touch() {
    lastUse = System.nanoTime();
  }

  boolean any(Predicate<ProcessIdentity> kind) {
    attached.removeIf(client -> !client.process().alive());
    return attached.stream().map(WorkerControl.Client::process).anyMatch(kind);
  }

  boolean any() {
    return any(process -> true) || commands.get() > 0;
  }

  Duration sinceLastUse() {
    return Duration.ofNanos(System.nanoTime() - lastUse);
  }
}
