package dev.blz.cli.commands.jobs;

import dev.blz.cli.commands.shell.FormatOptions;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.store.Source;
import dev.blz.worker.jobs.JobControl;
import dev.blz.worker.jobs.Schedules;
import dev.blz.worker.session.JobSession;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = "Sync sources on a schedule.",
    subcommands = {
      ScheduleCommand.SetOne.class,
      ScheduleCommand.ListAll.class,
      ScheduleCommand.RemoveOne.class
    })
final class ScheduleCommand {
  private ScheduleCommand() {}

  @Command(name = "set", description = "Give a source a schedule.")
  static final class SetOne implements Runnable {
    private final Invocation invocation;

    @Parameters(index = "0", paramLabel = "ALIAS", description = "The source.")
    private String alias = "";

    @Parameters(
        index = "1",
        paramLabel = "CRON",
        description = "A cron expression in local time, or an interval such as 6h.")
    private String schedule = "";

    @Mixin private FormatOptions format;

    SetOne(Invocation invocation) {
      this.invocation = invocation;
    }

    @Override
    public void run() {
      String name = invocation.library().get(alias).alias();
      try (JobSession session = new JobSession(invocation.settings(), invocation::note)) {
        session.control().setSchedule(name, schedule);
        JobControl.ScheduleEntry entry =
            session.control().schedules().stream()
                .filter(known -> known.alias().equals(name))
                .findFirst()
                .orElseThrow();
        format.print(entry, () -> invocation.out().println(describe(entry)));
      }
    }
  }

  @Command(name = "list", description = "List the schedules.")
  static final class ListAll implements Runnable {
    private final Invocation invocation;

    @Mixin private FormatOptions format;

    ListAll(Invocation invocation) {
      this.invocation = invocation;
    }

    @Override
    public void run() {
      try (JobSession session = new JobSession(invocation.settings(), invocation::note)) {
        List<JobControl.ScheduleEntry> entries =
            Schedules.recordedIn(invocation.library()).isEmpty()
                ? List.of()
                : session.control().schedules();
        format.print(
            entries,
            () ->
                invocation
                    .out()
                    .println(
                        entries.isEmpty()
                            ? "There are no schedules."
                            : entries.stream()
                                .map(ScheduleCommand::describe)
                                .collect(Collectors.joining("\n"))));
      }
    }
  }

  @Command(name = "rm", description = "Take a source's schedule away.")
  static final class RemoveOne implements Runnable {
    private final Invocation invocation;

    @Parameters(paramLabel = "ALIAS", description = "The source.")
    private String alias = "";

    @Mixin private FormatOptions format;

    record Removed(String alias, String removed) {}

    RemoveOne(Invocation invocation) {
      this.invocation = invocation;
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
        session.control().setSchedule(source.alias(), null);
      }
      format.print(
          new Removed(source.alias(), schedule),
          () -> invocation.out().println("Removed the schedule of " + source.alias() + "."));
    }
  }

  private static String describe(JobControl.ScheduleEntry entry) {
    Instant next = entry.nextRun();
    return entry.alias()
        + "  "
        + entry.schedule()
        + (next == null
            ? ""
            : "  (next in " + Wording.time(Duration.between(Instant.now(), next)) + ")");
  }
}
