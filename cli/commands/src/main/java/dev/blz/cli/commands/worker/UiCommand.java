package dev.blz.cli.commands.worker;

import dev.blz.activities.subprocess.Programs;
import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobStore;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.engine.WebUi;
import dev.blz.worker.process.WorkerManager;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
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
    String jobId = job == null ? null : new JobStore(invocation.home().library()).get(job).jobId();
    WebUi ui = findUi();
    Link link = new Link(jobId == null ? ui.url() : ui.workflow(jobId), jobId);
    format.print(link, link.uiUrl());
    if (!printOnly && invocation.terminal().stdout() && !format.isJson()) {
      openBrowser(link.uiUrl());
    }
  }

  private WebUi findUi() {
    if (Engine.of(invocation.settings()) != Engine.REMOTE) {
      WorkerCommand.start(invocation);
    }
    WebUi ui = WorkerManager.status(invocation.settings()).ui();
    if (ui == null) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          "blz does not know where this Temporal's web UI is.",
          "Say so with `blz config set temporal.ui_url URL`.");
    }
    return ui;
  }

  private void openBrowser(String url) {
    Map<String, String> environment = invocation.environment();
    boolean mac = System.getProperty("os.name").startsWith("Mac");
    if (!mac && Stream.of("DISPLAY", "WAYLAND_DISPLAY").noneMatch(environment::containsKey)) {
      return;
    }
    Programs programs = new Programs(environment);
    Optional<Path> opener = programs.find(mac ? "open" : "xdg-open");
    try {
      if (opener.isPresent()) {
        Path log = invocation.home().logs().resolve("browser.out");
        programs.startDetached(List.of(opener.get().toString(), url), log);
      }
    } catch (IOException e) {
      invocation.warn("Cannot open a browser: " + e.getMessage());
    }
  }
}
