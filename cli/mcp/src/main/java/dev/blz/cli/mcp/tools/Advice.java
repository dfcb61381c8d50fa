package dev.blz.cli.mcp.tools;

import java.util.List;
import java.util.regex.Pattern;

/** Rewrites hints that name commands and flags, so that they name tools and parameters. */
final class Advice {
  private static final List<Rewording> REWORDINGS =
      List.of(
          new Rewording("`blz list`", "The blz tool's list action"),
          new Rewording("`blz crawl --jobs`", "blz_crawl status without a jobId"),
          new Rewording(
              "`blz crawl --resume (\\w+) --max-credits N`",
              "blz_crawl resume, jobId $1 and maxCredits, if the user agrees"),
          new Rewording("`blz crawl --(resume|status) (\\w+)`", "blz_crawl $1, jobId $2"),
          new Rewording("`blz sync ([\\w.-]+)`", "blz_crawl sync, alias $1"),
          new Rewording(
              "`blz sync ([\\w.-]+) --(full|check)`", "blz_crawl sync, alias $1, mode $2"),
          new Rewording("`blz map ([\\w.-]+)`", "find toc, source $1"),
          new Rewording("`blz add ALIAS TARGET`", "blz_crawl plan, or the blz tool's add action"),
          new Rewording(" --(include|exclude)\\b(?![^`]*`(?:[.,; ]|$))", " $1Paths"),
          new Rewording(" --(alias|force|limit)\\b(?![^`]*`(?:[.,; ]|$))", " $1"),
          new Rewording(" --max-credits\\b", " maxCredits"),
          new Rewording(" --job\\b", " jobId"));

  private record Rewording(Pattern command, String tool) {
    Rewording(String command, String tool) {
      this(Pattern.compile(command), tool);
    }
  }

  private Advice() {}

  /** A command that has no tool is left as it is, for the agent to pass on to the user. */
  static String reworded(String advice) {
    String text = advice;
    for (Rewording rewording : REWORDINGS) {
      text = rewording.command().matcher(text).replaceAll(rewording.tool());
    }
    return text;
  }
}
