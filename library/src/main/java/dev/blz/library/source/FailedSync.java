package dev.blz.library.source;

import java.time.Instant;

/** A source's latest sync, if that failed in whole or in part. It outlasts the job's report. */
public record FailedSync(Instant at, String error, boolean scheduled) {
  /** One sentence for the user. */
  public String describe() {
    return (scheduled ? "The last scheduled sync failed: " : "The last sync failed: ") + error;
  }
}
