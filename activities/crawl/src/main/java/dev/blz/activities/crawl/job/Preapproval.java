package dev.blz.activities.crawl.job;

import static dev.blz.library.error.NextStep.Action.SET_INCLUDE;
import static dev.blz.library.error.NextStep.Action.SET_LIMIT;
import static dev.blz.library.error.NextStep.Action.SET_MAX_CREDITS;
import static java.util.Objects.requireNonNullElse;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.Plan;
import org.jspecify.annotations.Nullable;

/**
 * What the user has allowed a job beforehand.
 *
 * @param approved whether the plan needs no further approval
 * @param approveUnder a plan of fewer pages is approved, and the crawl then stays under it
 * @param approveUpToCredits if set, only a plan of at most this cost is preapproved
 * @param maxCredits the cap on the credits that the job may spend
 * @param massRemoval whether a sync may remove over half of the source
 */
public record Preapproval(
    boolean approved,
    @Nullable Integer approveUnder,
    @Nullable Integer approveUpToCredits,
    @Nullable Integer maxCredits,
    boolean massRemoval) {
  public static final Preapproval NONE = new Preapproval(false, null, null, null, false);

  public Preapproval withApproval(boolean given) {
    return new Preapproval(given, null, null, maxCredits, massRemoval);
  }

  /** Links may add to a plan, so one that was approved for being cheap is capped at that price. */
  Preapproval withDecision(boolean given) {
    Preapproval decided = withApproval(given);
    return given && approveUpToCredits != null
        ? decided.withMaxCredits(
            Math.min(approveUpToCredits, requireNonNullElse(maxCredits, approveUpToCredits)))
        : decided;
  }

  public Preapproval withMaxCredits(int credits) {
    return new Preapproval(approved, approveUnder, approveUpToCredits, credits, massRemoval);
  }

  /** Whether a plan may go ahead without asking. */
  public boolean covers(Plan plan) {
    boolean affordable =
        approveUpToCredits == null || plan.estimatedCredits() <= approveUpToCredits;
    return affordable
        && (approved || (approveUnder != null && plan.estimatedPages() < approveUnder));
  }

  /** Refuses work that is known to cost more than the cap. */
  public void requireWithinCap(int credits) {
    if (maxCredits != null && credits > maxCredits) {
      throw BlzException.withSteps(
          ErrorCode.OVER_BUDGET,
          "This needs about %d credits, and --max-credits allows %d."
              .formatted(credits, maxCredits),
          "Raise %s, or take fewer pages with %s or %s.",
          SET_MAX_CREDITS.step(),
          SET_LIMIT.step(),
          SET_INCLUDE.step());
    }
  }
}
