package dev.blz.workflows.contract;

import io.temporal.workflow.SignalMethod;
import java.util.List;

/** The signals of every job. Each is harmless when repeated. */
public interface Steerable {
  @SignalMethod
  void approve();

  /** Makes these paths or URLs the next to be fetched. */
  @SignalMethod
  void priority(List<String> paths);

  @SignalMethod
  void pause();

  @SignalMethod
  void resume();

  /** Ends the job; a first crawl publishes what it has unless {@code discard} is set. */
  @SignalMethod
  void cancel(boolean discard);

  /** From the {@link QueueWorkflow}: the request with this number has its slot. */
  @SignalMethod
  void slotGranted(int turn);
}
