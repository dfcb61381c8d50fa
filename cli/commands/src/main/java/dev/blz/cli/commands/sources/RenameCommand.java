package dev.blz.cli.commands.sources;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.services.JobSession;
import dev.blz.cli.services.SourceManager;
import dev.blz.cli.services.UsageErrors;
import dev.blz.library.source.Alias;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Give a source another alias. Citations with the old one still work.")
public final class RenameCommand implements Runnable {
  private final Invocation invocation;

  @Parameters(index = "0", paramLabel = "ALIAS", description = "The source.")
  private String alias = "";

  @Parameters(index = "1", paramLabel = "NEW", description = "Its new alias.")
  private String newAlias = "";

  @Mixin private FormatOptions format;

  record Renamed(String alias, String previousAlias) {}

  RenameCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    var renamed = new Renamed(Alias.normalize(newAlias), invocation.library().get(alias).alias());
    if (renamed.alias().equals(renamed.previousAlias())) {
      throw UsageErrors.of("The source is called '" + renamed.alias() + "' already.");
    }
    try (JobSession session = new JobSession(invocation.settings(), invocation::note)) {
      new SourceManager(session, invocation.library())
          .rename(renamed.previousAlias(), renamed.alias());
    }
    format.print(renamed, "Renamed " + renamed.previousAlias() + " to " + renamed.alias() + ".");
  }
}
