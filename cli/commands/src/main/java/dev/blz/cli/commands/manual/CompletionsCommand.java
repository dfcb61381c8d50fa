package dev.blz.cli.commands.manual;

import dev.blz.cli.commands.framework.CommandTree;
import dev.blz.cli.commands.framework.Invocation;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Print the script that completes commands and options in a shell.")
public final class CompletionsCommand implements Runnable {
  enum Shell {
    BASH,
    ZSH,
    FISH
  }

  private final Invocation invocation;
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "SHELL", description = "bash, zsh or fish.")
  private Shell shell = Shell.BASH;

  CompletionsCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    if (shell == Shell.FISH) {
      new CommandTree(spec.root()).flatten().forEach(this::printForFish);
    } else {
      // Picocli's script works in both bash and zsh.
      invocation.out().print(AutoComplete.bash("blz", spec.root().commandLine()));
    }
  }

  private void printForFish(CommandTree command) {
    List<String> conditions =
        Stream.of(command.name().split(" "))
            .skip(1)
            .map(word -> "__fish_seen_subcommand_from " + word)
            .toList();
    for (OptionSpec option : command.options()) {
      String names =
          Stream.of(option.names())
              .map(name -> name.replaceFirst("^--", "-l ").replaceFirst("^-(\\w)$", "-s $1"))
              .collect(Collectors.joining(" "));
      String value = option.arity().min() > 0 ? " -r" : "";
      complete(conditions, names + value, CommandTree.oneLine(option.description()));
    }
    List<String> noChildYet = new ArrayList<>(conditions);
    noChildYet.add(
        command.children().stream()
            .map(child -> child.spec().name())
            .collect(Collectors.joining(" ", "not __fish_seen_subcommand_from ", "")));
    for (CommandTree child : command.children()) {
      complete(noChildYet, "-f -a " + child.spec().name(), child.description());
    }
  }

  private void complete(List<String> conditions, String flags, String description) {
    String when =
        conditions.isEmpty() ? "" : "-n " + quoted(String.join("; and ", conditions)) + " ";
    invocation.println("complete -c blz " + when + flags + " -d " + quoted(description));
  }

  private static String quoted(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
