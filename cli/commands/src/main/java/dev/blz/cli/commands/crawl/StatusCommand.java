package dev.blz.cli.commands.crawl;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.inspect.ListingPrinter;
import dev.blz.cli.commands.jobs.ForegroundJob;
import dev.blz.cli.commands.jobs.JobPrinter;
import dev.blz.cli.commands.jobs.WaitOptions;
import dev.blz.library.catalog.Catalog;
import dev.blz.library.catalog.Listing;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.store.Source;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(description = "Show the sources and the open jobs, or one job.")
public final class StatusCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Parameters(
      arity = "0..1",
      paramLabel = "ID",
      description = "A job, or a source for its latest job.")
  private @Nullable String name;

  @Mixin private FormatOptions format;

  record Overview(List<Listing> sources, List<JobReport> jobs) {}

  StatusCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    try (ForegroundJob foreground = new ForegroundJob(invocation, format, new WaitOptions())) {
      JobStore jobs = foreground.session().store();
      JobActions actions = new JobActions(invocation, format, foreground);
      Source source = name == null ? null : invocation.library().find(name).orElse(null);
      if (name != null && (source == null || !jobs.of(source.alias()).isEmpty())) {
        return actions.status(name, false);
      }
      actions.warnIfStalled();
      Predicate<String> wanted = alias -> source == null || source.alias().equals(alias);
      var overview =
          new Overview(
              new Catalog(invocation.library(), Clock.systemUTC())
                  .list().stream().filter(listing -> wanted.test(listing.alias())).toList(),
              jobs.list().stream()
                  .filter(job -> job.status().isOpen() && wanted.test(job.alias()))
                  .toList());
      format.print(overview, () -> print(overview));
      return 0;
    }
  }

  private void print(Overview overview) {
    new ListingPrinter(invocation, true, false).print(overview.sources());
    invocation.println("");
    if (overview.jobs().isEmpty()) {
      invocation.println("No job is open.");
    } else {
      new JobPrinter(invocation).printTable(overview.jobs());
    }
  }
}
