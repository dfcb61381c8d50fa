package dev.blz.cli.commands.sources;

import dev.blz.activities.sources.TargetParser;
import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.jobs.ForegroundJob;
import dev.blz.cli.commands.jobs.WaitOptions;
import dev.blz.library.settings.UserFolder;
import dev.blz.library.source.Origin;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Add a site, llms.txt, file, folder, repository or package as a source.")
public final class AddCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(index = "0", paramLabel = "ALIAS", description = "The source's name in citations.")
  private String alias = "";

  @Parameters(
      index = "1",
      paramLabel = "TARGET",
      description = "A URL, a file or folder, git+URL, npm:NAME[@VERSION] or pypi:NAME[==VERSION].")
  private String target = "";

  @Option(
      names = "--ref",
      paramLabel = "REF",
      description = "The branch, tag or commit of a repository.")
  private @Nullable String ref;

  @Option(
      names = "--path",
      paramLabel = "PATH",
      split = ",",
      description = "The parts of a repository to read.")
  private List<String> paths = new ArrayList<>();

  @Mixin private SourceOptions source;
  @Mixin private WaitOptions waiting;
  @Mixin private FormatOptions format;

  AddCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    Origin origin =
        TargetParser.parse(
            UserFolder.expand(target, invocation.environment()),
            ref,
            paths,
            invocation.workingDirectory());
    try (ForegroundJob foreground = new ForegroundJob(invocation, format, waiting)) {
      return foreground.crawl(origin, source.toRequest(alias), source.dryRun);
    }
  }
}
