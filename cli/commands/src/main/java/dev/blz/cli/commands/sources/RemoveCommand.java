package dev.blz.cli.commands.sources;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.Prompt;
import dev.blz.cli.services.JobSession;
import dev.blz.cli.services.SourceManager;
import dev.blz.library.error.ErrorCode;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Delete a source, with its jobs and its schedule.")
public final class RemoveCommand implements Callable<Integer> {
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
      SourceManager sources = new SourceManager(session, invocation.library());
      String name = sources.resolve(alias);
      boolean agreed =
          yes
              || !invocation.terminal().stdin()
              || new Prompt(invocation).confirm("Delete '" + name + "' and all its revisions?");
      if (agreed) {
        sources.remove(name);
      }
      format.print(
          new Removed(name, agreed), agreed ? "Deleted " + name + "." : "Kept " + name + ".");
      return agreed ? 0 : ErrorCode.FAILED.exitCode();
    }
  }
}
