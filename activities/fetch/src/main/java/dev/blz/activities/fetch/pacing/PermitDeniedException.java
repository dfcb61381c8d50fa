package dev.blz.activities.fetch.pacing;

/** The job wants no request now. */
public final class PermitDeniedException extends RuntimeException {
  public PermitDeniedException() {
    super("The request was held back", null, false, false);
  }
}
