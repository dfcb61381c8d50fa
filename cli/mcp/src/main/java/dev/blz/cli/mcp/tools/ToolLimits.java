package dev.blz.cli.mcp.tools;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * The limits that the user set for one server.
 *
 * @param maxTokens the size of a result, unless the call asks for another
 * @param jobTimeout how long a call waits for a job
 */
public record ToolLimits(boolean readOnly, boolean allowLocal, int maxTokens, Duration jobTimeout) {
  public static final int MIN_TOKENS = 500;
  public static final int MAX_TOKENS = 100_000;

  int tokensFor(@Nullable Integer requested) {
    return ToolArguments.within("maxTokens", requested, maxTokens, MIN_TOKENS, MAX_TOKENS);
  }
}
