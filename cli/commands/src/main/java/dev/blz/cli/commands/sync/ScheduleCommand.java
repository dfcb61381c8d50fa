package dev.blz.cli.commands.sync;

import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.NestedCommand;
import dev.blz.cli.commands.framework.Quantities;
import dev.blz.cli.services.JobSession;
import dev.blz.cli.services.SourceManager;
import dev.blz.cli.services.TerminalText;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.source.FailedSync;
import dev.blz.library.store.Source;
import dev.blz.worker.jobs.JobControl;
import java.time.Instant;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Sync sources on a schedule.",
    subcommands = {
      ScheduleCommand.SetOne.class,
      ScheduleCommand.ListAll.class,
      ScheduleCommand.RemoveOne.class
    })
public final class ScheduleCommand {
  private ScheduleCommand() {}

  @Command(name = "set", description = "Give a source a schedule.")
  static final class SetOne extends NestedCommand {
    @Parameters(index = "0", paramLabel = "ALIAS", description = "The source.")
    private String alias = "";

    @Parameters(
        index = "1",
        paramLabel = "CRON",
        description = "A cron expression in local time, or an interval such as 6h.")
    private String schedule = "";

    SetOne(Invocation invocation) {
      super(invocation);
    }

    @Override
    public void run() {
      String name = invocation.library().get(alias).alias();
      try (JobSession session = new JobSession(invocation.settings(), invocation::note)) {
        SourceManager sources = new SourceManager(session, invocation.library());
        sources.setSchedule(name, schedule);
        var matching = sources.schedules().stream().filter(known -> known.alias().equals(name));
        JobControl.ScheduleEntry entry = matching.findFirst().orElseThrow();
        format.print(entry, describe(entry));
      }
    }
  }

  @Command(name = "list", description = "List the schedules.")
  static final class ListAll extends NestedCommand {
    ListAll(Invocation invocation) {
      super(invocation);
    }

    @Override
    public void run() {
      try (JobSession session = new JobSession(invocation.settings(), invocation::note)) {
        var entries = new SourceManager(session, invocation.library()).schedules();
        String lines =
            entries.stream().map(ScheduleCommand::describe).collect(Collectors.joining("\n"));
        format.print(entries, entries.isEmpty() ? "There are no schedules." : lines);
      }
    }
  }

  @Command(name = "rm", description = "Take a source's schedule away.")
  static final class RemoveOne extends NestedCommand {
    @Parameters(paramLabel = "ALIAS", description = "The source.")
    private String alias = "";

    record Removed(String alias, String removed) {}

    RemoveOne(Invocation invocation) {
      super(invocation);
    }

    @Override
    public void run() {
      Source source = invocation.library().get(alias);
      String schedule = source.facts().schedule();
      if (schedule == null) {
        throw new BlzException(
            ErrorCode.NOT_FOUND,
            "'" + source.alias() + "' has no schedule.",
            "`blz schedule list` shows those there are.");
      }
      try (JobSession session = new JobSession(invocation.settings(), invocation::note)) {
        new SourceManager(session, invocation.library()).setSchedule(source.alias(), null);
      }
      format.print(
          new Removed(source.alias(), schedule), "Removed the schedule of " + source.alias() + ".");
    }
  }

  private static String describe(JobControl.ScheduleEntry entry) {
    Instant next = entry.nextRun();
    String nextRun = next == null ? "" : "  (next in " + Quantities.until(next) + ")";
    String zone = entry.timeZone() == null ? "" : "  " + entry.timeZone();
    FailedSync failed = entry.failedSync();
    String failure = failed == null ? "" : "\n  " + TerminalText.line(failed.describe());
    return entry.alias() + "  " + entry.schedule() + zone + nextRun + failure;
  }
}
