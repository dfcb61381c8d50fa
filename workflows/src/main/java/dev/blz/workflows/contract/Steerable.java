package dev.blz.workflows.contract;

import io.temporal.workflow.SignalMethod;
import java.util.List;

/** The signals that every job workflow accepts. Each is harmless when repeated. */
public interface Steerable {
  /** Accepts the job's plan. It may be sent before the plan exists. */
  @SignalMethod
  void approve();

  /** Makes these paths or URLs the next to be fetched. */
  @SignalMethod
  void priority(List<String> paths);

  /** Lets the activities in flight finish, then releases the slot until {@link #resume}. */
  @SignalMethod
  void pause();

  /** Ends a pause, or makes a job that an {@link Obstacle} has stopped check it again. */
  @SignalMethod
  void resume();

  /** Ends the job. A first crawl publishes the pages that it has, unless {@code discard} is set. */
  @SignalMethod
  void cancel(boolean discard);

  /** The {@link QueueWorkflow} sends this to grant a slot to the ticket with this turn. */
  @SignalMethod
  void slotGranted(int turn);
}
