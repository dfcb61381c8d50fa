package dev.blz.workflows.contract;

import io.temporal.workflow.SignalMethod;
import org.jspecify.annotations.Nullable;

/**
 * The signals that every job workflow accepts. Each is harmless when repeated. Anyone can send one
 * with any payload, so a parameter may be null, and a signal that makes no sense is logged and
 * ignored.
 */
public interface Steerable {
  /** Accepts the job's plan. It may be sent before the plan exists. */
  @SignalMethod
  void approve();

  /** Makes a path or URL, or a list of them, the next to be fetched. */
  @SignalMethod
  void priority(@Nullable Object paths);

  /** Lets the activities in flight finish, then releases the slot until {@link #resume}. */
  @SignalMethod
  void pause();

  /** Ends a pause, or makes a job that an {@link Obstacle} has stopped check it again. */
  @SignalMethod
  void resume();

  /**
   * Ends the job, and closes its workflow as Canceled. A first crawl publishes the pages that it
   * has, unless {@code discard} is true. It is read as any JSON, so that a number is not taken for
   * true.
   */
  @SignalMethod
  void cancel(@Nullable Object discard);

  /** The {@link QueueWorkflow} sends this to grant a slot to the ticket with this turn. */
  @SignalMethod
  void slotGranted(@Nullable Integer turn);
}
