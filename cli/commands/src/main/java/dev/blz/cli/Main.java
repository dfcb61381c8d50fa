package dev.blz.cli;

import dev.blz.cli.commands.framework.Caller;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.disk.Json;
import dev.blz.library.error.BlzException;
import dev.blz.library.store.Library;
import dev.blz.worker.process.Logging;
import dev.blz.worker.process.WorkerManager;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;

/** The {@code blz} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Logging.off();
    Invocation invocation = new Invocation(Caller.thisProcess());
    boolean reading = Boolean.getBoolean("blz.reading");
    DaemonThreads.start("preload", () -> preload(invocation, reading, List.of(arguments)));
    int exitCode = CommandTable.runner().run(List.of(arguments), invocation);
    if (reading) {
      startResidentWorker(invocation);
    }
    System.exit(exitCode);
  }

  /** Runs one command line and returns its exit code. */
  public static int run(List<String> arguments, Caller caller) {
    return CommandTable.runner().run(arguments, new Invocation(caller));
  }

  /** Jackson and Lucene are slow to load, so another thread loads them while picocli parses. */
  private static void preload(Invocation invocation, boolean reading, List<String> words) {
    try {
      var unused = Json.bytes(List.of());
      if (reading) {
        Library library = invocation.library();
        List<String> aliases = library.aliases();
        Optional<String> likelyAlias =
            aliases.stream()
                .filter(words::contains)
                .findFirst()
                .or(() -> aliases.stream().findFirst());
        likelyAlias.ifPresent(library::find);
        if (words.contains("query")) {
          likelyAlias.ifPresent(alias -> library.indexed(alias).close());
        }
      }
    } catch (RuntimeException e) {
      // If the failure matters, the command runs into it too and reports it.
    }
  }

  /** The launcher found no worker to run this reading command, so start one for the next. */
  private static void startResidentWorker(Invocation invocation) {
    try {
      WorkerManager.startForNextTime(invocation.settings());
    } catch (BlzException | UncheckedIOException e) {
      // Reading works without a worker, for example in a read-only library. It is only slower.
      if (invocation.verbose()) {
        invocation.warn("No background worker was started: " + e.getMessage());
      }
    }
  }
}
