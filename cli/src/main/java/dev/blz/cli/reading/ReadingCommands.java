package dev.blz.cli.reading;

import dev.blz.cli.shell.Subcommand;
import java.util.List;

/** The commands that read the library. */
public final class ReadingCommands {
  public static final List<Subcommand> ALL = List.of();

  private ReadingCommands() {}
}
