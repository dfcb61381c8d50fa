package dev.blz.library.jobs;

import java.util.Locale;

/** The phase of an open job, or the way in which it ended. */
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

  /** The name as it is written in JSON. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
