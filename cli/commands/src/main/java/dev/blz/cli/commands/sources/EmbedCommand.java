package dev.blz.cli.commands.sources;

import dev.blz.activities.embedding.SourceEmbedder;
import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.jobs.ForegroundJob;
import dev.blz.cli.commands.jobs.WaitOptions;
import dev.blz.cli.services.SourceManager;
import dev.blz.library.store.Source;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Add vectors to a source, for search by meaning.")
public final class EmbedCommand implements Callable<Integer> {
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
    SourceEmbedder.planNotes(invocation.settings()).forEach(invocation::note);
    try (ForegroundJob foreground = new ForegroundJob(invocation, format, waiting)) {
      SourceManager sources = new SourceManager(foreground.session(), invocation.library());
      return foreground.report(foreground.follow(sources.embed(source)));
    }
  }
}
