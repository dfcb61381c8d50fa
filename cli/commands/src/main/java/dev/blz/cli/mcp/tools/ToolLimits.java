package dev.blz.cli.mcp.tools;

import java.time.Duration;

/**
 * What the user allows the agents of one server.
 *
 * @param maxTokens the size of an answer, unless the call asks for another
 * @param patience how long a call waits for a job
 */
public record ToolLimits(boolean readOnly, boolean allowLocal, int maxTokens, Duration patience) {
  public static final int FEWEST_TOKENS = 500;
  public static final int MOST_TOKENS = 100_000;
}
