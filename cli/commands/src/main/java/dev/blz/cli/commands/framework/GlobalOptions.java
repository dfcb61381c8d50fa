package dev.blz.cli.commands.framework;

import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The flags that every command takes, before or after its name. */
final class GlobalOptions {
  @Option(
      names = {"-q", "--quiet"},
      scope = ScopeType.INHERIT,
      order = 1001,
      description = "Print only results and errors.")
  boolean quiet;

  @Option(
      names = {"-v", "--verbose", "--debug"},
      scope = ScopeType.INHERIT,
      order = 1002,
      description = "Say more, and give an error's stack trace.")
  boolean verbose;

  @Option(
      names = "--no-color",
      scope = ScopeType.INHERIT,
      order = 1003,
      description = "Use no colour, as with NO_COLOR.")
  boolean noColour;

  @Option(
      names = {"-h", "--help"},
      scope = ScopeType.INHERIT,
      order = 1004,
      usageHelp = true,
      description = "Show this help.")
  boolean help;
}
