package dev.blz.activities.fetch;

import static java.util.Objects.requireNonNullElse;

/** The User-Agent that blz sends. */
public final class UserAgent {
  /** The product token that robots.txt rules are matched against. */
  public static final String NAME = "blz";

  public static final String VALUE =
      NAME
          + "/"
          + requireNonNullElse(UserAgent.class.getPackage().getImplementationVersion(), "dev");

  private UserAgent() {}
}
