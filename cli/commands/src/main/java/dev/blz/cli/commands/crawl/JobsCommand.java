package dev.blz.cli.commands.crawl;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.jobs.ForegroundJob;
import dev.blz.cli.commands.jobs.WaitOptions;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(description = "List the crawls and syncs, open and finished.")
public final class JobsCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Mixin private FormatOptions format;

  JobsCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    try (ForegroundJob foreground = new ForegroundJob(invocation, format, new WaitOptions())) {
      return new JobActions(invocation, format, foreground).list();
    }
  }
}
