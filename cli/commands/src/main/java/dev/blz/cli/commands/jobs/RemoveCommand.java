package dev.blz.cli.commands.jobs;

import dev.blz.cli.commands.shell.FormatOptions;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.library.error.ErrorCode;
import dev.blz.worker.session.JobSession;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Delete a source, with its jobs and its schedule.")
final class RemoveCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "ALIAS", description = "The source.")
  private String alias = "";

  @Option(
      names = {"-y", "--yes"},
      description = "Do not ask.")
  private boolean yes;

  @Mixin private FormatOptions format;

  record Removed(String alias, boolean removed) {}

  RemoveCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    try (JobSession session = new JobSession(invocation.settings(), invocation::note)) {
      String name = session.requireSourceOrJob(invocation.library(), alias);
      boolean agreed =
          yes
              || !invocation.terminal().stdin()
              || new Prompt(invocation)
                  .choose("Delete '" + name + "' and all its revisions? [y/N]", "no", "yes")
                  .equals(Optional.of("yes"));
      if (agreed) {
        session.control().remove(name);
      }
      format.print(
          new Removed(name, agreed),
          () -> invocation.out().println(agreed ? "Deleted " + name + "." : "Kept " + name + "."));
      return agreed ? 0 : ErrorCode.FAILED.exitCode();
    }
  }
}
