package dev.blz.cli.commands.jobs;

import dev.blz.activities.embedding.Embedding;
import dev.blz.cli.commands.shell.FormatOptions;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.library.store.Source;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Add vectors to a source, for search by meaning.")
final class EmbedCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(paramLabel = "ALIAS", description = "The source.")
  private String alias = "";

  @Mixin private WaitOptions waiting;
  @Mixin private FormatOptions format;

  EmbedCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    Source source = invocation.library().get(alias);

    Embedding.planNotes(invocation.settings()).forEach(invocation::note);
    try (ForegroundJob foreground = new ForegroundJob(invocation, format, waiting)) {
      return foreground.conclude(
          foreground.follow(
              foreground.control().embed(source.alias(), foreground.session().environment())));
    }
  }
}
