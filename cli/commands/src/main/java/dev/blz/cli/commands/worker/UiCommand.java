package dev.blz.cli.commands.worker;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.services.TemporalUiFinder;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.text.PercentEncoding;
import dev.blz.worker.engine.WebUi;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Print the address of Temporal's web UI, and on a desktop open it.")
public final class UiCommand implements Runnable {
  private final Invocation invocation;
  @Mixin private FormatOptions format;

  @Parameters(arity = "0..1", paramLabel = "ID", description = "A job's id, or a source's alias.")
  private @Nullable String job;

  @Option(names = "--no-open", description = "Only print the address.")
  private boolean printOnly;

  record Link(String uiUrl, @Nullable String jobId) {}

  UiCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public void run() {
    JobReport report = job == null ? null : new JobStore(invocation.home().library()).get(job);
    WebUi ui = TemporalUiFinder.find(invocation.settings(), invocation::note);
    Link link =
        report == null
            ? new Link(ui.url(), null)
            : new Link(ui.workflow(workflowIdOf(report)), report.jobId());
    format.print(link, link.uiUrl());
    if (!printOnly && invocation.terminal().stdout() && !format.isJson()) {
      DesktopBrowser.open(link.uiUrl(), invocation);
    }
  }

  /**
   * A scheduled sync's workflow is not named after its job. The stored link may have an old port.
   */
  private static String workflowIdOf(JobReport job) {
    String link = job.uiUrl();
    return link == null
        ? job.jobId()
        : PercentEncoding.decode(link.substring(link.lastIndexOf('/') + 1));
  }
}
