package dev.blz.cli.commands.framework;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A command as the manual and the completions describe it. */
public record CommandTree(CommandSpec spec) {
  /** An option or a parameter. */
  public record Argument(String label, String description) {}

  public List<CommandTree> children() {
    return spec.subcommands().values().stream()
        .distinct()
        .map(CommandLine::getCommandSpec)
        .filter(child -> !child.usageMessage().hidden())
        .map(CommandTree::new)
        .toList();
  }

  /** This command, followed by all of its descendants. */
  public Stream<CommandTree> flatten() {
    return Stream.concat(Stream.of(this), children().stream().flatMap(CommandTree::flatten));
  }

  public String name() {
    return spec.qualifiedName();
  }

  public String description() {
    return oneLine(spec.usageMessage().description());
  }

  public String synopsis() {
    List<String> words = new ArrayList<>(List.of(name()));
    if (!options().isEmpty()) {
      words.add("[OPTIONS]");
    }
    for (ArgSpec parameter : spec.positionalParameters()) {
      String label =
          parameter.paramLabel()
              + (parameter.isMultiValue() && !parameter.hideParamSyntax() ? "..." : "");
      words.add(parameter.arity().min() == 0 ? "[" + label + "]" : label);
    }
    if (!children().isEmpty()) {
      words.add("COMMAND");
    }
    return String.join(" ", words);
  }

  /** The visible options. The global ones are listed only for {@code blz} itself. */
  public List<OptionSpec> options() {
    return spec.options().stream()
        .filter(option -> !option.hidden() && !option.inherited())
        .toList();
  }

  public List<Argument> arguments() {
    return Stream.<ArgSpec>concat(spec.positionalParameters().stream(), options().stream())
        .filter(argument -> !argument.hidden())
        .map(CommandTree::describe)
        .toList();
  }

  List<Argument> inheritedOptions() {
    return spec.options().stream()
        .filter(OptionSpec::inherited)
        .map(CommandTree::describe)
        .toList();
  }

  private static Argument describe(ArgSpec argument) {
    return new Argument(label(argument), oneLine(argument.description()));
  }

  private static String label(ArgSpec argument) {
    if (!(argument instanceof OptionSpec option)) {
      return argument.paramLabel();
    }
    String names =
        Stream.of(option.names())
            .sorted(Comparator.comparingInt(String::length))
            .collect(Collectors.joining(", "));
    if (option.arity().max() == 0) {
      return names;
    }
    return names + (option.arity().min() == 0 ? "[=%s]" : " %s").formatted(option.paramLabel());
  }

  public static String oneLine(String[] description) {
    return String.join(" ", description)
        .replace("%n", " ")
        .replace("%%", "%")
        .replaceAll("\\s+", " ");
  }
}
