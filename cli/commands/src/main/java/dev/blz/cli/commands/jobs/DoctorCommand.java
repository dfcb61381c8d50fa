package dev.blz.cli.commands.jobs;

import dev.blz.cli.commands.shell.FormatOptions;
import dev.blz.cli.commands.shell.Invocation;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Check Temporal, the worker, each extractor and each source's index.")
final class DoctorCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(names = "--fix", description = "Rebuild damaged indexes, and fetch damaged pages again.")
  private boolean fix;

  @Mixin private FormatOptions format;

  DoctorCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    return HealthChecks.report(invocation, format, fix);
  }
}
