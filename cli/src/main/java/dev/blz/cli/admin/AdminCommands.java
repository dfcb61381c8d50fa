package dev.blz.cli.admin;

import dev.blz.cli.shell.Subcommand;
import java.util.List;

/** The commands that look after an installation. */
public final class AdminCommands {
  public static final List<Subcommand> ALL = List.of();

  private AdminCommands() {}
}
