package dev.blz.workflows.job;

import dev.blz.workflows.contract.IgnoredSignals;
import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.Steerable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Records the signals that a job receives. The handlers only set fields and never block, so none is
 * unfinished when the workflow ends or continues as new. The class is public because the Temporal
 * SDK calls the handlers by reflection.
 */
public class JobSignalHandler implements Steerable {
  private final List<String> priorityPaths;
  private boolean approved;
  private boolean paused;
  private boolean cancelled;
  private boolean discard;
  private int grantedTurn;
  private int latestTurn;
  private int resumeCount;
  private boolean takesPriority = true;

  JobSignalHandler(JobState state) {
    JobState.Signals signals = state.signals();
    priorityPaths = new ArrayList<>(signals.priority());
    approved = signals.approved();
    paused = signals.paused();
    cancelled = signals.cancelled();
    discard = signals.discard();
    grantedTurn = state.grantedTurn();
    latestTurn = state.turn();
    IgnoredSignals.logUnknown();
  }

  @Override
  public void approve() {
    approved = true;
  }

  @Override
  public void priority(@Nullable Object payload) {
    List<String> paths = PriorityPaths.parse(payload);
    if (paths.isEmpty()) {
      IgnoredSignals.log("priority", "it takes a path or a list of paths");
    } else if (!takesPriority) {
      IgnoredSignals.log("priority", "the job has finished fetching");
    } else if (payload instanceof List || WorkflowChanges.SINGLE_PRIORITY_PATH.applies()) {
      priorityPaths.addAll(paths);
    }
  }

  @Override
  public void pause() {
    paused = true;
  }

  @Override
  public void resume() {
    paused = false;
    resumeCount++;
  }

  @Override
  public void cancel(@Nullable Object discardPages) {
    if (discardPages == null || discardPages instanceof Boolean) {
      cancelled = true;
      discard |= Boolean.TRUE.equals(discardPages);
    } else {
      IgnoredSignals.log("cancel", "it takes true, false or nothing");
    }
  }

  /** A grant can be ahead of the job, if the workflow task that asked for it has to be repeated. */
  @Override
  public void slotGranted(@Nullable Integer turn) {
    if (turn != null && turn > Math.max(0, grantedTurn) && turn <= latestTurn + 2) {
      grantedTurn = turn;
    } else {
      IgnoredSignals.log("slotGranted", "the job is not waiting for that turn");
    }
  }

  /** The turn of the job's latest ticket, which counts its requests and releases. */
  int latestTurn() {
    return latestTurn;
  }

  void startNextTurn() {
    latestTurn++;
  }

  /** Requests and releases alternate, so an odd turn is a request. */
  boolean wantsSlot() {
    return latestTurn % 2 == 1;
  }

  boolean holdsSlot() {
    return wantsSlot() && grantedTurn == latestTurn;
  }

  boolean takesPriority() {
    return takesPriority;
  }

  void refuseFurtherPriority() {
    takesPriority = false;
  }

  boolean isApproved() {
    return approved;
  }

  boolean isPaused() {
    return paused;
  }

  boolean isCancelled() {
    return cancelled;
  }

  boolean isPausedOrCancelled() {
    return paused || cancelled;
  }

  boolean hasPriorityPaths() {
    return !priorityPaths.isEmpty();
  }

  List<String> takePriorityPaths() {
    List<String> taken = List.copyOf(priorityPaths);
    priorityPaths.clear();
    return taken;
  }

  int grantedTurn() {
    return grantedTurn;
  }

  /**
   * Counts resume signals. A job that waits on an obstacle has no paused flag to clear, so it
   * watches this count instead.
   */
  int resumeCount() {
    return resumeCount;
  }

  JobState.Signals snapshot() {
    return new JobState.Signals(approved, paused, cancelled, discard, List.copyOf(priorityPaths));
  }
}
