package dev.blz.workflows.contract;

/**
 * What keeps a job from going on with any page.
 *
 * @param passing whether it may clear without the user, as an outage does and a budget does not
 */
public record Obstacle(String reason, boolean passing) {
  /** The type of the failure by which a long step reports an obstacle that will pass. */
  public static final String FAILURE_TYPE = "Obstacle";
}
