package dev.blz.workflows.job;

import dev.blz.workflows.contract.JobState;
import dev.blz.workflows.contract.Steerable;
import java.util.ArrayList;
import java.util.List;

/** What a job has been told by signal. Handlers only take note, so none is ever left half done. */
public class Steering implements Steerable {
  private final List<String> priority;
  private boolean approved;
  private boolean paused;
  private boolean cancelled;
  private boolean discard;
  private int grantedTurn;
  private int resumes;

  Steering(JobState state) {
    JobState.Signals signals = state.signals();
    priority = new ArrayList<>(signals.priority());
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
    priority.addAll(paths);
  }

  @Override
  public void pause() {
    paused = true;
  }

  @Override
  public void resume() {
    paused = false;
    resumes++;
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

  boolean wantsToStop() {
    return paused || cancelled;
  }

  boolean hasPriority() {
    return !priority.isEmpty();
  }

  List<String> takePriority() {
    List<String> taken = List.copyOf(priority);
    priority.clear();
    return taken;
  }

  int grantedTurn() {
    return grantedTurn;
  }

  /** Counts resume signals, so that a wait can tell that one came. */
  int resumes() {
    return resumes;
  }

  JobState.Signals signals() {
    return new JobState.Signals(approved, paused, cancelled, discard, List.copyOf(priority));
  }
}
