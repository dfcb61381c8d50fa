package dev.blz.worker.process;

import dev.blz.worker.engine.ProcessIdentity;
import dev.blz.worker.engine.WebUi;
import org.jspecify.annotations.Nullable;

/** The RPC interface by which commands control the worker itself. Other builds call it too. */
public interface WorkerControl {
  /** A command that is using the worker, and so keeps it from being idle. */
  record Client(String id, ProcessIdentity process) {}

  /** {@code ui} is null until Temporal has started, and if it has no known UI. */
  record State(WorkerProfile profile, boolean busy, @Nullable WebUi ui) {}

  State state();

  /** Registers the client and waits until Temporal runs. False if the worker is stopping. */
  boolean attach(Client client);

  void detach(Client client);

  /** Begins to stop if the worker is idle, and returns whether it is stopping. */
  boolean stopIfIdle();

  /** Begins to stop, and returns without waiting. */
  void stop();
}
