package dev.blz.cli.commands.sources;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.sources.manifest.Manifest;
import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.jobs.ForegroundJob;
import dev.blz.cli.commands.jobs.WaitOptions;
import dev.blz.cli.services.CrawlStarter;
import dev.blz.cli.services.FlagRanges;
import dev.blz.cli.services.ManifestComparison;
import dev.blz.cli.services.SourceManager;
import dev.blz.cli.services.TerminalText;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.settings.ValueSyntax;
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
public final class ApplyCommand implements Callable<Integer> {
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

  /**
   * What was done for one source.
   *
   * @param options the target and the flags of {@code blz add} that the entry stands for
   * @param error why it could not be done
   */
  record Outcome(
      String alias,
      ManifestComparison.Action action,
      @Nullable String options,
      boolean applied,
      @Nullable String jobId,
      @Nullable Problem error) {}

  ApplyCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    FlagRanges.atLeast("--max-credits", maxCredits, 0);
    List<Outcome> outcomes = new ArrayList<>();
    int exitCode = 0;
    try (ForegroundJob foreground = new ForegroundJob(invocation, format, waiting)) {
      List<Manifest.Entry> entries = Manifest.read(file);
      JobStore jobs = foreground.session().store();
      for (var step : ManifestComparison.steps(entries, invocation.library(), jobs, prune)) {
        try {
          Optional<JobReport> job = dryRun ? Optional.empty() : apply(step, foreground);
          String jobId = job.map(JobReport::jobId).orElse(null);
          Problem failure = job.map(JobReport::failure).orElse(null);
          outcomes.add(
              new Outcome(step.alias(), step.action(), options(step), !dryRun, jobId, failure));
          exitCode = Math.max(exitCode, job.map(foreground::exitCode).orElse(0));
        } catch (BlzException e) {
          outcomes.add(
              new Outcome(step.alias(), step.action(), options(step), false, null, e.problem()));
          exitCode = Math.max(exitCode, ErrorCode.FAILED.exitCode());
        }
      }
    }
    format.print(
        outcomes, () -> outcomes.forEach(outcome -> invocation.println(describe(outcome))));
    return exitCode;
  }

  private Optional<JobReport> apply(ManifestComparison.Step step, ForegroundJob foreground) {
    SourceManager sources = new SourceManager(foreground.session(), invocation.library());
    switch (step.action()) {
      case ADD, REPLACE -> {
        return Optional.of(crawl(step, foreground, sources));
      }
      case RESCHEDULE -> sources.setSchedule(step.alias(), requireNonNull(step.entry()).schedule());
      case REMOVE -> sources.remove(step.alias());
      case UNCHANGED, DISABLED, IN_PROGRESS -> {}
    }
    return Optional.empty();
  }

  private JobReport crawl(
      ManifestComparison.Step step, ForegroundJob foreground, SourceManager sources) {
    Manifest.Entry entry = requireNonNull(step.entry());
    boolean replace = step.action() == ManifestComparison.Action.REPLACE;
    JobReport started = new CrawlStarter(foreground.session()).start(entry, replace, maxCredits);
    JobReport job = foreground.followCrawl(started, false);
    if (replace
        && entry.schedule() == null
        && job.failure() == null
        && sources.hasSchedule(entry.alias())) {
      sources.setSchedule(entry.alias(), null);
    }
    foreground.warnIfIncomplete(job);
    job.errors().forEach(error -> invocation.warn(error.url() + ": " + error.error()));
    return job;
  }

  private @Nullable String options(ManifestComparison.Step step) {
    Manifest.Entry entry = step.entry();
    return entry == null
        ? null
        : RecipeFlags.of(CrawlStarter.recipeOf(entry, invocation.settings()), entry.schedule());
  }

  private String describe(Outcome outcome) {
    Problem error = outcome.error();
    String action = error == null ? ValueSyntax.nameOf(outcome.action()) : "failed";
    String cause = error == null ? "" : ": " + error.message();
    String line = TerminalText.line("%-11s %s%s".formatted(action, outcome.alias(), cause));
    boolean fetches =
        outcome.action() == ManifestComparison.Action.ADD
            || outcome.action() == ManifestComparison.Action.REPLACE
            || outcome.action() == ManifestComparison.Action.RESCHEDULE;
    return dryRun && fetches && outcome.options() != null
        ? line + "\n" + invocation.wrap(" ".repeat(12) + TerminalText.line(outcome.options()))
        : line;
  }
}
