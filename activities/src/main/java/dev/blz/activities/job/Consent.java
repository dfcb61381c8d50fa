package dev.blz.activities.job;

import dev.blz.library.jobs.Plan;
import org.jspecify.annotations.Nullable;

/**
 * What the user has allowed a job beforehand.
 *
 * @param approved whether the plan needs no further approval
 * @param approveUnder a plan of fewer pages is approved, and the crawl then stays under it
 * @param approveUpToCredits if set, approval beforehand holds only for a plan of at most this cost
 * @param maxCredits the most paid credits to spend
 * @param massRemoval whether a sync may remove over half of the source
 */
public record Consent(
    boolean approved,
    @Nullable Integer approveUnder,
    @Nullable Integer approveUpToCredits,
    @Nullable Integer maxCredits,
    boolean massRemoval) {
  public static final Consent NONE = new Consent(false, null, null, null, false);

  public Consent withApproval(boolean given) {
    return new Consent(given, null, null, maxCredits, massRemoval);
  }

  public Consent withMaxCredits(int credits) {
    return new Consent(approved, approveUnder, approveUpToCredits, credits, massRemoval);
  }

  /** Whether a plan may go ahead without asking. */
  public boolean covers(Plan plan) {
    boolean affordable =
        approveUpToCredits == null || plan.estimatedCredits() <= approveUpToCredits;
    return affordable
        && (approved || (approveUnder != null && plan.estimatedPages() < approveUnder));
  }
}
