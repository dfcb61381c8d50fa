package dev.blz.workflows.contract;

import io.temporal.workflow.DynamicSignalHandler;
import io.temporal.workflow.Workflow;

/** Logs the signals that a workflow ignores. Throwing instead would fail its every later task. */
public final class IgnoredSignals {
  private IgnoredSignals() {}

  /** Makes the calling workflow log the signals that it has no handler for. */
  public static void logUnknown() {
    Workflow.registerListener(
        (DynamicSignalHandler) (name, payload) -> log(name, "there is no such signal"));
  }

  public static void log(String signal, String reason) {
    Workflow.getLogger(IgnoredSignals.class)
        .warn(
            "Workflow {} ignores the signal '{}': {}",
            Workflow.getInfo().getWorkflowId(),
            signal,
            reason);
  }
}
