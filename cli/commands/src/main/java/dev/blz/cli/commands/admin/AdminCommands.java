package dev.blz.cli.commands.admin;

import dev.blz.cli.commands.shell.Subcommand;
import java.util.List;

/** The commands that look after an installation. */
public final class AdminCommands {
  public static final List<Subcommand> ALL =
      List.of(
          Subcommand.of("worker", WorkerCommand.class),
          Subcommand.of("ui", UiCommand.class),
          Subcommand.of("config", ConfigCommand.class),
          Subcommand.describingAll("completions", CompletionsCommand.class),
          Subcommand.describingAll("manual", ManualCommand.class));

  private AdminCommands() {}
}
