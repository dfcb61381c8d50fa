package dev.blz.cli.commands.crawl;

import dev.blz.cli.commands.framework.GivenFlags;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Which flags of a new crawl also mean something to each action on an existing job. */
final class SteeringFlags {
  /** A user who gives one of these expects less to be fetched, or to be fetched in another way. */
  private static final String RESTRICTING =
      "--dry-run --limit --depth --include --exclude --expand --auto --index-only --strategy --extractor"
          + " --max-credits --concurrency --delay --header --selector --drop";

  private static final String OTHERS =
      "--alias --force --raw-html --schedule --semantic --yes --background --strict";

  private static final Map<String, String> HONOURED =
      Map.of(
          "--approve",
              "--include --exclude --limit --expand --max-credits --yes --background --strict",
          "--resume", "--max-credits --background --strict",
          "--priority", "--background --strict",
          "--wait", "--strict");

  private SteeringFlags() {}

  static void check(GivenFlags flags) {
    String action =
        Stream.of(
                "--approve --resume --priority --pause --cancel --cleanup --wait --status --jobs --health"
                    .split(" "))
            .filter(flags::hasAny)
            .findFirst()
            .orElseThrow();
    String circumstance = "with " + action;
    if (action.matches("--(approve|resume|priority)")) {
      flags.refuseIgnored(
          circumstance,
          ignoredBy(action, RESTRICTING),
          "`blz crawl --status ID` shows a job's plan. To change more than it allows, start the crawl again with --force.");
    } else if (action.matches("--(pause|cancel|cleanup)")) {
      flags.refuseIgnored(
          circumstance, "--dry-run", "`blz crawl --jobs` shows the jobs, and changes nothing.");
    }
    flags.warnOfIgnored(circumstance, ignoredBy(action, RESTRICTING + " " + OTHERS));
  }

  private static String ignoredBy(String action, String flags) {
    List<String> honoured = List.of(HONOURED.getOrDefault(action, "").split(" "));
    return Stream.of(flags.split(" "))
        .filter(flag -> !honoured.contains(flag))
        .collect(Collectors.joining(" "));
  }
}
