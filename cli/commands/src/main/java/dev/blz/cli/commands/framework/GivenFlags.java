package dev.blz.cli.commands.framework;

import dev.blz.cli.services.UsageErrors;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * The flags on a command line. One that has no effect is refused if that could do harm, and
 * otherwise only warned of, so that scripts keep working. A list of flags is one text, separated by
 * spaces.
 */
public final class GivenFlags {
  private final Invocation invocation;
  private final List<OptionSpec> given = new ArrayList<>();
  private final Set<String> warnedOf = new HashSet<>();

  GivenFlags(Invocation invocation) {
    this.invocation = invocation;
  }

  void addAll(ParseResult parsed) {
    for (ParseResult level = parsed; level != null; level = level.subcommand()) {
      given.addAll(level.matchedOptions());
    }
  }

  /** Whether any of the flags is given, under any of its names. */
  public boolean hasAny(String flags) {
    return !among(flags).isEmpty();
  }

  /** {@code circumstance} ends the sentence, as in "with --dry-run". */
  public void warnOfIgnored(String circumstance, String flags) {
    List<String> ignored = among(flags).stream().filter(warnedOf::add).toList();
    if (!ignored.isEmpty()) {
      invocation.warn(noEffect(ignored, circumstance) + ".");
    }
  }

  public void refuseIgnored(String circumstance, String flags, String hint) {
    List<String> ignored = among(flags);
    if (!ignored.isEmpty()) {
      throw UsageErrors.of(noEffect(ignored, circumstance) + ", so nothing was done.", hint);
    }
  }

  private static String noEffect(List<String> flags, String circumstance) {
    return String.join(", ", flags)
        + (flags.size() == 1 ? " has" : " have")
        + " no effect "
        + circumstance;
  }

  private List<String> among(String flags) {
    return Stream.of(flags.split(" "))
        .filter(flag -> given.stream().anyMatch(option -> List.of(option.names()).contains(flag)))
        .toList();
  }
}
