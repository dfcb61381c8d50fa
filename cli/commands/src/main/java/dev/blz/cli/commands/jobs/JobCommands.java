package dev.blz.cli.commands.jobs;

import dev.blz.cli.commands.shell.Subcommand;
import java.util.List;

/** The commands that change the library through jobs. */
public final class JobCommands {
  public static final List<Subcommand> ALL =
      List.of(
          Subcommand.of("add", AddCommand.class),
          Subcommand.of("crawl", CrawlCommand.class),
          Subcommand.of("sync", SyncCommand.class, "refresh", "update"),
          Subcommand.of("schedule", ScheduleCommand.class),
          Subcommand.of("apply", ApplyCommand.class),
          Subcommand.of("embed", EmbedCommand.class),
          Subcommand.of("rm", RemoveCommand.class, "remove", "delete"),
          Subcommand.of("doctor", DoctorCommand.class));

  private JobCommands() {}
}
