package dev.blz.cli.commands.reading;

import dev.blz.cli.commands.shell.Subcommand;
import java.util.List;

/** The commands that read the library. */
public final class ReadingCommands {
  public static final List<Subcommand> ALL =
      List.of(
          Subcommand.of("query", QueryCommand.class),
          Subcommand.of("get", GetCommand.class),
          Subcommand.of("map", MapCommand.class, "toc", "anchors"),
          Subcommand.of("list", ListCommand.class, "sources"),
          Subcommand.of("info", InfoCommand.class),
          Subcommand.of("check", CheckCommand.class, "validate"),
          Subcommand.of("diff", DiffCommand.class),
          Subcommand.of("export", ExportCommand.class),
          Subcommand.of("find", FindCommand.class, "search"));

  private ReadingCommands() {}
}
