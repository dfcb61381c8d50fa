package dev.blz.cli;

import dev.blz.cli.reading.ReadingCommands;
import dev.blz.cli.shell.Caller;
import dev.blz.cli.shell.Invocation;
import dev.blz.cli.shell.Terminal;
import dev.blz.library.store.Library;
import dev.blz.worker.process.ResidentCommands;
import java.util.OptionalInt;

/** Runs reading commands inside the background worker, which finds this class as a service. */
public final class Resident implements ResidentCommands {
  @Override
  public OptionalInt run(Call call, Library library) {
    String name =
        call.arguments().stream().filter(word -> !word.startsWith("-")).findFirst().orElse("");
    if (ReadingCommands.ALL.stream().noneMatch(command -> command.answersTo(name))) {
      return OptionalInt.empty();
    }
    Caller caller =
        new Caller(
            call.workingDirectory(),
            call.environment(),
            call.stdin(),
            call.stdout(),
            call.stderr(),
            Terminal.of(call.terminals(), call.columns()));
    return OptionalInt.of(Main.shell().run(call.arguments(), new Invocation(caller, library)));
  }
}
