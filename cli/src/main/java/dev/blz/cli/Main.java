package dev.blz.cli;

import dev.blz.cli.admin.AdminCommands;
import dev.blz.cli.agents.AgentCommands;
import dev.blz.cli.jobs.JobCommands;
import dev.blz.cli.reading.ReadingCommands;
import dev.blz.cli.scrape.ScrapeCommands;
import dev.blz.cli.shell.Caller;
import dev.blz.cli.shell.Invocation;
import dev.blz.cli.shell.Shell;
import dev.blz.cli.shell.Subcommand;
import dev.blz.library.error.BlzException;
import dev.blz.worker.process.Build;
import dev.blz.worker.process.Logging;
import dev.blz.worker.process.Workers;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/** The {@code blz} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Logging.off();
    Invocation invocation = new Invocation(Caller.thisProcess());
    int exitCode = shell().run(List.of(arguments), invocation);
    if (Boolean.getBoolean("blz.reading")) {
      startResidentWorker(invocation);
    }
    System.exit(exitCode);
  }

  /** Runs one command line and gives its exit code. */
  public static int run(List<String> arguments, Caller caller) {
    return shell().run(arguments, new Invocation(caller));
  }

  static Shell shell() {
    List<Subcommand> commands = new ArrayList<>(JobCommands.ALL);
    commands.addAll(ScrapeCommands.ALL);
    commands.addAll(ReadingCommands.ALL);
    commands.addAll(AgentCommands.ALL);
    commands.addAll(AdminCommands.ALL);
    return new Shell(commands, Build.version());
  }

  /** The launcher found no worker to hand this command to. */
  private static void startResidentWorker(Invocation invocation) {
    try {
      Workers.startForNextTime(invocation.settings());
    } catch (BlzException | UncheckedIOException e) {
      // A library that cannot be written to, say, is still read: only more slowly.
      if (invocation.verbose()) {
        invocation.warn("No background worker was started: " + e.getMessage());
      }
    }
  }
}
