package dev.blz.activities.fetch.pacing;

/** Thrown by a pacer when a request may not start now, as when its job is paused. */
public final class PermitDeniedException extends RuntimeException {
  public PermitDeniedException() {
    super("The request was held back", null, false, false);
  }
}
