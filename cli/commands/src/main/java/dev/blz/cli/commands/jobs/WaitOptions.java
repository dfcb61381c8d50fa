package dev.blz.cli.commands.jobs;

import picocli.CommandLine.Option;

/** The flags that say how a command waits for its job. */
public final class WaitOptions {
  @Option(names = "--background", description = "Leave the job to the worker, and return.")
  boolean background;

  @Option(names = "--strict", description = "Exit with 1 if any page fails.")
  boolean strict;
}
