package dev.blz.cli.commands.jobs;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.sources.manifest.Manifest;
import dev.blz.cli.commands.shell.FormatOptions;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.cli.commands.shell.TerminalText;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.settings.Values;
import dev.blz.library.source.Recipe;
import dev.blz.worker.jobs.Schedules;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Make the library match a manifest of sources.")
final class ApplyCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "FILE", description = "A manifest in JSON or TOML.")
  private Path file = Path.of("");

  @Option(names = "--dry-run", description = "Show what would be done, and do none of it.")
  private boolean dryRun;

  @Option(
      names = "--prune",
      description = "Also delete the sources that the manifest does not list.")
  private boolean prune;

  @Option(
      names = "--max-credits",
      paramLabel = "N",
      description = "Spend at most N Firecrawl credits on each source (0).")
  private int maxCredits;

  @Option(
      names = {"-y", "--yes"},
      hidden = true)
  private boolean unusedYes;

  @Mixin private WaitOptions waiting;
  @Mixin private FormatOptions format;

  /** What was done for one source, or with {@code error} could not be. */
  record Outcome(
      String alias,
      ManifestComparison.Action action,
      boolean applied,
      @Nullable String jobId,
      @Nullable Problem error) {}

  ApplyCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    List<Outcome> outcomes = new ArrayList<>();
    int exitCode = 0;
    try (ForegroundJob foreground = new ForegroundJob(invocation, format, waiting)) {
      for (ManifestComparison.Step step :
          ManifestComparison.steps(
              Manifest.read(file), invocation.library(), foreground.session().store(), prune)) {
        Outcome outcome;
        try {
          Optional<JobReport> job = dryRun ? Optional.empty() : take(step, foreground);
          outcome =
              new Outcome(
                  step.alias(),
                  step.action(),
                  !dryRun,
                  job.map(JobReport::jobId).orElse(null),
                  job.map(JobReport::failure).orElse(null));
          exitCode = Math.max(exitCode, job.map(foreground::exitCode).orElse(0));
        } catch (BlzException e) {
          outcome = new Outcome(step.alias(), step.action(), false, null, e.problem());
          exitCode = Math.max(exitCode, ErrorCode.FAILED.exitCode());
        }
        outcomes.add(outcome);
      }
    }
    format.print(
        outcomes, () -> outcomes.forEach(outcome -> invocation.out().println(describe(outcome))));
    return exitCode;
  }

  private Optional<JobReport> take(ManifestComparison.Step step, ForegroundJob foreground) {
    switch (step.action()) {
      case ADD, REPLACE -> {
        return Optional.of(
            add(
                requireNonNull(step.entry()),
                step.action() == ManifestComparison.Action.REPLACE,
                foreground));
      }
      case RESCHEDULE ->
          foreground.control().setSchedule(step.alias(), requireNonNull(step.entry()).schedule());
      case REMOVE -> foreground.control().remove(step.alias());
      case UNCHANGED, DISABLED, IN_PROGRESS -> {}
    }
    return Optional.empty();
  }

  /** Running a manifest is the approval of its plans. */
  private JobReport add(Manifest.Entry entry, boolean replace, ForegroundJob foreground) {
    Recipe recipe = entry.recipe();
    JobSpec order =
        JobSpec.crawl(
            entry.alias(),
            recipe,
            SiteAccess.to(recipe.origin().location()),
            invocation.environment(),
            new Preapproval(true, null, null, maxCredits, false));
    JobReport job = foreground.add(order.withSchedule(entry.schedule()), replace, false);
    if (replace
        && entry.schedule() == null
        && job.failure() == null
        && Schedules.recordedIn(invocation.library()).containsKey(entry.alias())) {
      foreground.control().setSchedule(entry.alias(), null);
    }
    job.errors().forEach(error -> invocation.warn(error.url() + ": " + error.error()));
    return job;
  }

  private static String describe(Outcome outcome) {
    String action = Values.spelling(outcome.action());
    Problem error = outcome.error();
    return TerminalText.line(
        "%-11s %s%s"
            .formatted(
                error == null ? action : "failed",
                outcome.alias(),
                error == null ? "" : ": " + error.message()));
  }
}
