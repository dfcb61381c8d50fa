package dev.blz.library.jobs;

import java.util.Locale;

/** Where a job stands. */
public enum JobStatus {
  DISCOVERING,
  AWAITING_APPROVAL,
  /** Queued behind other jobs. */
  PENDING,
  CRAWLING,
  PAUSED,
  COMPLETED,
  FAILED,
  CANCELLED;

  public boolean isOpen() {
    return this != COMPLETED && this != FAILED && this != CANCELLED;
  }

  /** As JSON spells it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
