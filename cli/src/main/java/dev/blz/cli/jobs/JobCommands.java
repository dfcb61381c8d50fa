package dev.blz.cli.jobs;

import dev.blz.cli.shell.Subcommand;
import java.util.List;

/** The commands that change the library through jobs. */
public final class JobCommands {
  public static final List<Subcommand> ALL = List.of();

  private JobCommands() {}
}
