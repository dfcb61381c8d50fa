package dev.blz.cli;

import static java.util.Objects.requireNonNullElse;

import dev.blz.cli.admin.AdminCommands;
import dev.blz.cli.agents.AgentCommands;
import dev.blz.cli.jobs.JobCommands;
import dev.blz.cli.reading.ReadingCommands;
import dev.blz.cli.scrape.ScrapeCommands;
import dev.blz.cli.shell.Caller;
import dev.blz.cli.shell.Invocation;
import dev.blz.cli.shell.Shell;
import dev.blz.cli.shell.Subcommand;
import java.util.List;
import java.util.stream.Stream;

/** The {@code blz} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    // Only the worker keeps a log, so a command need not wait for Logback to start.
    System.setProperty("slf4j.provider", "org.slf4j.helpers.NOP_FallbackServiceProvider");
    System.setProperty("slf4j.internal.verbosity", "ERROR");
    System.exit(run(List.of(arguments), Caller.thisProcess()));
  }

  /** Runs one command line and gives its exit code. */
  public static int run(List<String> arguments, Caller caller) {
    String version = requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "dev");
    return new Shell(commands(), version).run(arguments, new Invocation(caller));
  }

  static List<Subcommand> commands() {
    return Stream.of(
            JobCommands.ALL,
            ScrapeCommands.ALL,
            ReadingCommands.ALL,
            AgentCommands.ALL,
            AdminCommands.ALL)
        .flatMap(List::stream)
        .toList();
  }
}
