package dev.blz.cli.commands.jobs;

import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.cli.commands.shell.FormatOptions;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.cli.commands.shell.TerminalText;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.SyncMode;
import dev.blz.worker.jobs.JobControl;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Bring sources up to date, fetching only what has changed.")
final class SyncCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(arity = "0..*", paramLabel = "ALIAS", description = "The sources to sync.")
  private List<String> aliases = List.of();

  @Option(names = "--all", description = "Sync every source; exit with 1 if any fails.")
  private boolean all;

  @Option(names = "--full", description = "Fetch every page again.")
  private boolean full;

  @Option(names = "--check", description = "Report the changes; store nothing and spend no credit.")
  private boolean check;

  @Option(names = "--sitemap-only", description = "Take the sitemap's word for what has changed.")
  private boolean sitemapOnly;

  @Option(
      names = "--reindex",
      description = "Only rebuild the index from the stored pages, without the network.")
  private boolean reindex;

  @Option(names = "--auto", description = "Never ask, and join a sync that is waiting to start.")
  private boolean auto;

  @Option(
      names = {"-y", "--yes"},
      description = "Allow the removal of over half of a source.")
  private boolean yes;

  @Option(
      names = "--max-credits",
      paramLabel = "N",
      description = "Spend at most N Firecrawl credits on each source.")
  private @Nullable Integer maxCredits;

  @Option(
      names = "--header",
      paramLabel = "'K: V'",
      description = "Replace the headers that the source was added with.")
  private List<String> headers = new ArrayList<>();

  @Mixin private WaitOptions waiting;
  @Mixin private FormatOptions format;

  /** A source among several that could not be synced. */
  record Failure(String alias, Problem error) {}

  record Reindexed(List<String> reindexed) {}

  SyncCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    checkFlags();
    try (ForegroundJob foreground = new ForegroundJob(invocation, format, waiting)) {
      if (reindex) {
        return reindex(foreground);
      }
      if (!all && aliases.size() == 1) {
        JobReport job = sync(aliases.get(0), foreground);
        return foreground.conclude(job, json(job));
      }
      return syncEach(sources(foreground), foreground);
    }
  }

  private List<String> sources(ForegroundJob foreground) {
    return all
        ? invocation.library().aliases()
        : aliases.stream().map(alias -> requireKnown(alias, foreground)).toList();
  }

  private int reindex(ForegroundJob foreground) {
    List<String> sources = sources(foreground);
    sources.forEach(alias -> foreground.control().rebuildIndex(alias));
    format.print(
        new Reindexed(sources),
        () ->
            sources.forEach(
                alias -> invocation.out().println("Rebuilt the index of " + alias + ".")));
    return 0;
  }

  private int syncEach(List<String> sources, ForegroundJob foreground) {
    List<Object> results = new ArrayList<>();
    boolean failed = false;
    int exitCode = 0;
    for (String alias : sources) {
      try {
        JobReport job = sync(alias, foreground);
        if (job.failure() != null) {
          throw job.failure().toException();
        }
        results.add(json(job));
        exitCode = Math.max(exitCode, foreground.exitCode(job));
        if (!format.isJson()) {
          new JobText(invocation.out(), invocation.style()).outcome(job);
          invocation.out().flush();
        }
      } catch (BlzException e) {
        results.add(new Failure(alias, e.problem()));
        invocation
            .err()
            .println(
                invocation.errStyle().red("error: ")
                    + TerminalText.line(alias + ": " + e.getMessage()));
        failed = true;
      }
    }
    format.print(results, () -> {});
    return failed ? ErrorCode.FAILED.exitCode() : exitCode;
  }

  private JobReport sync(String alias, ForegroundJob foreground) {
    String name = requireKnown(alias, foreground);
    JobReport job = foreground.follow(start(name, yes, foreground));
    boolean mayAsk = !auto && invocation.terminal().stdin() && invocation.terminal().stderr();
    Problem refusal = job.failure();
    if (mayAsk
        && refusal != null
        && refusal.code() == ErrorCode.NEEDS_CONSENT
        && new Prompt(invocation)
            .choose(refusal.message() + " Remove them? [y/N]", "no", "yes")
            .equals(Optional.of("yes"))) {
      return foreground.follow(start(name, true, foreground));
    }
    return job;
  }

  private JobReport start(String alias, boolean massRemoval, ForegroundJob foreground) {
    SyncMode mode =
        full
            ? SyncMode.FULL
            : check ? SyncMode.CHECK : sitemapOnly ? SyncMode.SITEMAP_ONLY : SyncMode.INCREMENTAL;
    var request =
        new JobControl.SyncRequest(
            mode,
            new Preapproval(true, null, null, maxCredits, massRemoval),
            headers,
            foreground.session().environment());
    return auto
        ? foreground.control().push(alias, request)
        : foreground.control().sync(alias, request);
  }

  private String requireKnown(String alias, ForegroundJob foreground) {
    return foreground.session().requireSourceOrJob(invocation.library(), alias);
  }

  private static Object json(JobReport job) {
    return job.sync() != null ? job.sync() : job;
  }

  private void checkFlags() {
    if (all != aliases.isEmpty()) {
      throw SourceOptions.usage("Name the sources to sync, or give --all.");
    }
    if (Stream.of(full, check, sitemapOnly, reindex).filter(given -> given).count() > 1) {
      throw SourceOptions.usage("Give only one of --full, --check, --sitemap-only and --reindex.");
    }
    SourceOptions.atLeast("--max-credits", maxCredits, 0);
  }
}
