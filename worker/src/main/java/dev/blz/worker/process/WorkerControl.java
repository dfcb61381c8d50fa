package dev.blz.worker.process;

import dev.blz.worker.engine.ProcessIdentity;
import dev.blz.worker.engine.WebUi;
import org.jspecify.annotations.Nullable;

/** What commands ask of the worker itself. */
public interface WorkerControl {
  /** A command that is using the worker, which therefore is not idle. */
  record Client(String id, ProcessIdentity process) {}

  /**
   * @param ui null until Temporal is started, and if it has no known UI
   */
  record State(WorkerProfile profile, boolean busy, @Nullable WebUi ui) {}

  State state();

  /** Counts the client in, and returns once Temporal runs. False if the worker is stopping. */
  boolean attach(Client client);

  void detach(Client client);

  /** Begins to stop if nothing needs the worker, and says whether it did. */
  boolean stopIfIdle();

  /** Begins to stop. */
  void stop();
}
