package dev.blz.cli.commands.deps;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.Prompt;
import dev.blz.cli.services.JobSession;
import dev.blz.cli.services.SourceManager;
import dev.blz.cli.services.UsageErrors;
import dev.blz.cli.services.deps.DepsJob;
import dev.blz.cli.services.deps.DepsPlanner;
import dev.blz.cli.services.deps.DepsReport;
import dev.blz.library.error.ErrorCode;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Add the docs of this project's dependencies, at the versions that it locks.",
    footer = {
      "",
      "Inside the project, a query then searches those versions. --dev and --transitive hold for later runs."
    })
public final class DepsCommand implements Callable<Integer> {
  private static final int EXIT_NEEDS_USER = 4;

  private final Invocation invocation;

  @Parameters(paramLabel = "PACKAGE", description = "Add only these dependencies.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--dev",
      negatable = true,
      description = "Take development and test dependencies too; --no-dev ends that.")
  private @Nullable Boolean development;

  @Option(
      names = "--transitive",
      negatable = true,
      description = "Take the dependencies of dependencies too; --no-transitive ends that.")
  private @Nullable Boolean transitive;

  @Option(
      names = "--prune",
      description = "Add nothing, and delete the versions that no project uses any more.")
  private boolean prune;

  @Option(names = "--dry-run", description = "Show the plan, and do none of it.")
  private boolean dryRun;

  @Option(
      names = {"-y", "--yes"},
      description = "Do not ask.")
  private boolean yes;

  @Option(names = "--background", description = "Leave the job to the worker, and return.")
  private boolean background;

  @Mixin private FormatOptions format;

  /** The sources that no project uses, and whether they have been deleted. */
  record Pruned(List<String> unused, boolean removed) {}

  DepsCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    if (prune && (!names.isEmpty() || development != null || transitive != null)) {
      throw UsageErrors.of(
          "--prune takes no packages, --dev or --transitive.", "Run `blz deps` with those first.");
    }
    DepsPlanner planner = new DepsPlanner(invocation.library(), invocation.settings());
    try (JobSession session = new JobSession(invocation.settings(), invocation::note, background)) {
      return prune ? prune(planner.unused(), session) : add(planner, session);
    }
  }

  private int add(DepsPlanner planner, JobSession session) {
    DepsPlanner.Planned planned =
        planner.plan(
            invocation.workingDirectory(), new DepsPlanner.Request(development, transitive, names));
    DepsReport plan = planned.report();
    DepsPrinter printer = new DepsPrinter(invocation);
    int pending = plan.with(DepsReport.Status.PENDING).size();
    if (dryRun) {
      format.print(plan, () -> printer.printPlan(plan, invocation::println));
      return 0;
    }
    printer.printPlan(plan, invocation::note);
    if (pending > 0
        && !isApproved("Add " + (pending == 1 ? "it" : "them") + "?", "blz deps --yes")) {
      format.print(plan, "Nothing was added.");
      return EXIT_NEEDS_USER;
    }
    DepsJob job = new DepsJob(session, invocation.library(), planned);
    DepsReport report = background ? job.await(any -> true) : follow(job, printer);
    format.print(report, () -> printer.printOutcome(report));
    if (!report.with(DepsReport.Status.FAILED).isEmpty()) {
      return ErrorCode.FAILED.exitCode();
    }
    return background || report.with(DepsReport.Status.PENDING).isEmpty() ? 0 : EXIT_NEEDS_USER;
  }

  /** An interrupt cancels the job. What it has added stays, and the next run does the rest. */
  private DepsReport follow(DepsJob job, DepsPrinter printer) {
    AtomicBoolean ended = new AtomicBoolean();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  if (!ended.get()) {
                    job.cancel();
                    invocation.err().println("\nCancelled. Go on with: blz deps");
                  }
                },
                "cancel-deps"));
    try {
      return job.await(
          report -> {
            printer.printProgress(report);
            return false;
          });
    } finally {
      ended.set(true);
    }
  }

  private int prune(List<String> unused, JobSession session) {
    if (unused.isEmpty() || dryRun) {
      format.print(
          new Pruned(unused, false),
          unused.isEmpty() ? "Every version is in use." : "Unused: " + String.join(", ", unused));
      return 0;
    }
    invocation.note("No project uses: " + String.join(", ", unused));
    boolean agreed = isApproved("Delete them?", "blz deps --prune --yes");
    if (agreed) {
      unused.forEach(new SourceManager(session, invocation.library())::remove);
    }
    format.print(
        new Pruned(unused, agreed),
        agreed ? "Deleted " + String.join(", ", unused) + "." : "Nothing was deleted.");
    return agreed ? 0 : EXIT_NEEDS_USER;
  }

  private boolean isApproved(String question, String command) {
    if (!yes && !invocation.terminal().isInteractive()) {
      invocation.note("Approve it with: " + command);
      return false;
    }
    return yes || new Prompt(invocation).confirm(question);
  }
}
