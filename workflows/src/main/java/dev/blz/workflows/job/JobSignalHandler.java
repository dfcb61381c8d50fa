package dev.blz.workflows.job;

import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.Steerable;
import java.util.ArrayList;
import java.util.List;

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
  private int resumeCount;

  JobSignalHandler(JobState state) {
    JobState.Signals signals = state.signals();
    priorityPaths = new ArrayList<>(signals.priority());
    approved = signals.approved();
    paused = signals.paused();
    cancelled = signals.cancelled();
    discard = signals.discard();
    grantedTurn = state.grantedTurn();
  }

  @Override
  public void approve() {
    approved = true;
  }

  @Override
  public void priority(List<String> paths) {
    priorityPaths.addAll(paths);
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
  public void cancel(boolean discardPages) {
    cancelled = true;
    discard |= discardPages;
  }

  @Override
  public void slotGranted(int turn) {
    grantedTurn = turn;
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
