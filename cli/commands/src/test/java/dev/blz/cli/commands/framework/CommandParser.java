package dev.blz.cli.commands.framework;

import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.ParseResult;

/** Parses a command line without running it. */
public final class CommandParser {
  private CommandParser() {}

  /** Returns the result for the innermost command, or throws what picocli throws. */
  public static ParseResult parse(CommandRunner runner, List<String> arguments, Caller caller)
      throws Exception {
    List<String> words = new ArrayList<>(arguments);
    ParseResult parsed =
        CommandModel.of(runner.select(words), new Invocation(caller))
            .parseArgs(words.toArray(String[]::new));
    while (parsed.hasSubcommand()) {
      parsed = parsed.subcommand();
    }
    return parsed;
  }
}
