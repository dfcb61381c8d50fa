package dev.blz.cli.commands.crawl;

import dev.blz.activities.sources.TargetParser;
import dev.blz.cli.commands.doctor.DoctorCommand;
import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.jobs.ForegroundJob;
import dev.blz.cli.commands.jobs.WaitOptions;
import dev.blz.cli.commands.sources.SourceOptions;
import dev.blz.cli.services.UsageErrors;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.source.Origin;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Crawl a docs site into a source, or look after jobs.")
public final class CrawlCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(arity = "0..1", paramLabel = "URL", description = "The site, or a page of its docs.")
  private @Nullable String url;

  @Option(
      names = "--alias",
      paramLabel = "ALIAS",
      description = "The source's name; by default the site's own.")
  private @Nullable String alias;

  @Mixin private SourceOptions source;
  @Mixin private WaitOptions waiting;

  @Option(names = "--jobs", description = "List the jobs.")
  private boolean jobs;

  @Option(
      names = "--status",
      paramLabel = "ID",
      description = "Show a job. An alias means the source's latest job, wherever an ID is taken.")
  private @Nullable String status;

  @Option(names = "--skipped", description = "With --status, list every skipped URL and why.")
  private boolean skipped;

  @Option(names = "--wait", paramLabel = "ID", description = "Wait for a job to end.")
  private @Nullable String await;

  @Option(
      names = "--approve",
      paramLabel = "ID",
      description = "Approve a plan, as changed by --include, --exclude, --limit or --expand.")
  private @Nullable String approve;

  @Option(
      names = "--job",
      paramLabel = "ID",
      description = "The job or source that --priority is for.")
  private @Nullable String job;

  @Option(names = "--pause", paramLabel = "ID", description = "Pause a job.")
  private @Nullable String pause;

  @Option(
      names = "--resume",
      paramLabel = "ID",
      description = "Take up a paused, failed or cancelled job.")
  private @Nullable String resume;

  @Option(
      names = "--cancel",
      paramLabel = "ID",
      description = "End a job; a first crawl keeps what it has.")
  private @Nullable String cancel;

  @Option(names = "--discard", description = "With --cancel, drop the job's pages.")
  private boolean discard;

  @Option(names = "--cleanup", description = "Delete the finished jobs.")
  private boolean cleanup;

  @Option(
      names = "--health",
      description = "Check Temporal, the worker, the extractors and the indexes.")
  private boolean health;

  @Mixin private FormatOptions format;

  CrawlCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    requireOneAction();
    if (url == null) {
      SteeringFlags.check(invocation.flags());
    }
    if (health) {
      return DoctorCommand.report(invocation, format, false);
    }
    try (ForegroundJob foreground = new ForegroundJob(invocation, format, waiting)) {
      return url != null
          ? crawl(url, foreground)
          : steer(new JobActions(invocation, format, foreground));
    }
  }

  private int crawl(String typed, ForegroundJob foreground) {
    if (!typed.matches("(?is)\\s*(https?://.*|[\\w-]+(\\.[\\w-]+)*\\.[a-z]{2,}(:\\d+)?(/.*)?)")
        && !TargetParser.withScheme(typed.strip()).startsWith("http://")) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          "'" + typed + "' is not an http or https URL.",
          "Write it as https://host/path; `blz add` takes files, repositories and packages.");
    }
    String target = TargetParser.withScheme(typed.strip());
    Origin origin = TargetParser.parse(target, null, List.of(), invocation.workingDirectory());
    return foreground.crawl(origin, source.toRequest(alias), source.dryRun);
  }

  private int steer(JobActions actions) {
    if (status != null) {
      return actions.status(status, skipped);
    } else if (await != null) {
      return actions.await(await);
    } else if (approve != null) {
      return actions.approve(approve, source.toPlanChanges());
    } else if (pause != null) {
      return actions.pause(pause);
    } else if (resume != null) {
      return actions.resume(resume, source.toPlanChanges().maxCredits());
    } else if (cancel != null) {
      return actions.cancel(cancel, discard);
    } else if (cleanup) {
      return actions.cleanUp();
    }
    return jobs ? actions.list() : actions.prioritize(job, source.priority);
  }

  private void requireOneAction() {
    boolean prioritizes = url == null && !source.priority.isEmpty();
    long actions =
        Stream.of(url, status, await, approve, pause, resume, cancel)
                .filter(Objects::nonNull)
                .count()
            + Stream.of(jobs, cleanup, health, prioritizes).filter(given -> given).count();
    if (actions != 1) {
      throw UsageErrors.of(
          "Give a URL or one of --jobs, --status, --wait, --approve, --priority, --pause, --resume, --cancel, --cleanup and --health.");
    }
    if ((discard && cancel == null)
        || (skipped && status == null)
        || (job != null && !prioritizes)) {
      throw UsageErrors.of(
          "--discard goes with --cancel, --skipped with --status, and --job with --priority.");
    }
  }
}
