package dev.blz.cli.commands.scrape;

import dev.blz.cli.commands.shell.Subcommand;
import java.util.List;

/** The commands that print pages without storing them. */
public final class ScrapeCommands {
  public static final List<Subcommand> ALL = List.of(Subcommand.of("scrape", ScrapeCommand.class));

  private ScrapeCommands() {}
}
