package dev.blz.cli.commands.worker;

import static java.util.Objects.requireNonNullElse;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.NestedCommand;
import dev.blz.library.settings.ValueSyntax;
import dev.blz.worker.engine.Engine;
import dev.blz.worker.process.Logging;
import dev.blz.worker.process.WorkerMain;
import dev.blz.worker.process.WorkerManager;
import dev.blz.worker.process.WorkerStatus;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(
    description = "Run, start, stop or look at the worker that does a library's jobs.",
    subcommands = {
      WorkerCommand.Run.class,
      WorkerCommand.Start.class,
      WorkerCommand.Stop.class,
      WorkerCommand.Status.class
    })
public final class WorkerCommand implements Callable<Integer> {
  enum Role {
    LIBRARY,
    SCRAPE
  }

  private final Invocation invocation;

  @Option(
      names = "--role",
      paramLabel = "ROLE",
      description = "library (the default), or scrape: only take scrapes from a Temporal cluster.")
  private Role role = Role.LIBRARY;

  WorkerCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() throws InterruptedException {
    return run(invocation, role);
  }

  private static int run(Invocation invocation, Role role) throws InterruptedException {
    if (!invocation.quiet()) {
      Logging.toConsole();
    }
    if (role == Role.SCRAPE) {
      WorkerMain.runScraper(invocation.settings());
    } else {
      Logging.toFile(invocation.home());
      WorkerMain.runInForeground(invocation.settings(), invocation::note);
    }
    return 0;
  }

  @Command(name = "run", description = "Run the worker in the foreground, as `blz worker` does.")
  static final class Run implements Callable<Integer> {
    private final Invocation invocation;
    @ParentCommand private WorkerCommand parent;

    @Option(names = "--role", paramLabel = "ROLE", description = "library or scrape.")
    private @Nullable Role role;

    Run(Invocation invocation) {
      this.invocation = invocation;
    }

    @Override
    public Integer call() throws InterruptedException {
      return run(invocation, requireNonNullElse(role, parent.role));
    }
  }

  @Command(name = "start", description = "Start the background worker and its Temporal server.")
  static final class Start extends NestedCommand {
    Start(Invocation invocation) {
      super(invocation);
    }

    @Override
    public void run() {
      WorkerManager.startInBackground(invocation.settings(), invocation::note);
      report(invocation, format);
    }
  }

  @Command(name = "stop", description = "Stop the worker and the local server; jobs go on later.")
  static final class Stop extends NestedCommand {
    record Stopped(boolean stopped) {}

    Stop(Invocation invocation) {
      super(invocation);
    }

    @Override
    public void run() {
      boolean stopped = WorkerManager.stop(invocation.home(), invocation::note);
      format.print(new Stopped(stopped), stopped ? "Stopped." : "Nothing was running.");
    }
  }

  @Command(name = "status", description = "Show the engine, the worker, the server and the web UI.")
  static final class Status extends NestedCommand {
    Status(Invocation invocation) {
      super(invocation);
    }

    @Override
    public void run() {
      report(invocation, format);
    }
  }

  private static void report(Invocation invocation, FormatOptions format) {
    WorkerStatus status = WorkerManager.status(invocation.settings());
    format.print(status, () -> print(status, invocation.out()));
  }

  private static void print(WorkerStatus status, PrintWriter out) {
    WorkerStatus.WorkerProcess worker = status.worker();
    WorkerStatus.Server server = status.server();
    out.println("Engine  " + status.engine());
    out.println("Worker  " + (worker == null ? "not running" : describe(worker)));
    if (server != null) {
      out.println("Server  pid " + server.pid() + " at " + server.address());
    } else if (status.engine() == Engine.LOCAL) {
      out.println("Server  not running");
    }
    if (status.uiUrl() != null) {
      out.println("Web UI  " + status.uiUrl());
    }
    if (worker != null) {
      out.println("Token   " + requireNonNullElse(worker.tokenFile(), "the setting worker.token"));
      out.println("Log     " + worker.log());
    }
  }

  private static String describe(WorkerStatus.WorkerProcess worker) {
    String activity = !worker.answering() ? "not answering" : worker.busy() ? "busy" : "idle";
    String mode = ValueSyntax.nameOf(worker.mode());
    String build = worker.sameBuild() ? "" : ", of another build";
    return "pid %d at %s (%s, %s%s)".formatted(worker.pid(), worker.url(), mode, activity, build);
  }
}
