package dev.blz.workflows.contract;

/**
 * A condition that stops a whole job rather than one page, such as an outage, a full disk or a
 * spent budget.
 *
 * @param passing whether it is temporary. An outage may end by itself, but only the user can raise
 *     a budget
 */
public record Obstacle(String reason, boolean passing) {
  /** A long step reports a temporary obstacle by throwing an application failure of this type. */
  public static final String FAILURE_TYPE = "Obstacle";
}
