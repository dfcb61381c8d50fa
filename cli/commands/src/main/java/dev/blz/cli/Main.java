package dev.blz.cli;

import dev.blz.cli.commands.admin.AdminCommands;
import dev.blz.cli.commands.agents.AgentCommands;
import dev.blz.cli.commands.jobs.JobCommands;
import dev.blz.cli.commands.reading.ReadingCommands;
import dev.blz.cli.commands.scrape.ScrapeCommands;
import dev.blz.cli.commands.shell.Caller;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.cli.commands.shell.Shell;
import dev.blz.cli.commands.shell.Subcommand;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.store.Library;
import dev.blz.worker.engine.Threads;
import dev.blz.worker.process.Build;
import dev.blz.worker.process.Logging;
import dev.blz.worker.process.WorkerManager;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The {@code blz} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Logging.off();
    Invocation invocation = new Invocation(Caller.thisProcess());
    boolean reading = Boolean.getBoolean("blz.reading");
    Threads.start("head-start", () -> getAhead(invocation, reading, List.of(arguments)));
    int exitCode = shell().run(List.of(arguments), invocation);
    if (reading) {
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

  /** Jackson and Lucene are slow to wake, so another core wakes them while picocli parses. */
  private static void getAhead(Invocation invocation, boolean reading, List<String> words) {
    try {
      var unused = Json.bytes(List.of());
      if (reading) {
        Library library = invocation.library();
        List<String> aliases = library.aliases();
        Optional<String> likely =
            aliases.stream()
                .filter(words::contains)
                .findFirst()
                .or(() -> aliases.stream().findFirst());
        likely.ifPresent(library::find);
        if (words.contains("query")) {
          likely.ifPresent(alias -> library.indexed(alias).close());
        }
      }
    } catch (RuntimeException e) {
      // The command meets the same failure, if it matters, and reports it.
    }
  }

  /** The launcher found no worker to hand this command to. */
  private static void startResidentWorker(Invocation invocation) {
    try {
      WorkerManager.startForNextTime(invocation.settings());
    } catch (BlzException | UncheckedIOException e) {
      // A library that cannot be written to, say, is still read: only more slowly.
      if (invocation.verbose()) {
        invocation.warn("No background worker was started: " + e.getMessage());
      }
    }
  }
}
