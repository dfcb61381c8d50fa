package dev.blz.cli.commands.doctor;

import dev.blz.cli.commands.framework.FormatOptions;
import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.services.HealthChecks;
import dev.blz.cli.services.JobSession;
import dev.blz.cli.services.TerminalText;
import dev.blz.library.error.ErrorCode;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(description = "Check Temporal, the worker, each extractor and each source's index.")
public final class DoctorCommand implements Callable<Integer> {
  private final Invocation invocation;

  @Option(
      names = "--fix",
      description =
          "Rebuild damaged indexes, fetch damaged pages again, and restart stuck workflows.")
  private boolean fix;

  @Mixin private FormatOptions format;

  DoctorCommand(Invocation invocation) {
    this.invocation = invocation;
  }

  @Override
  public Integer call() {
    return report(invocation, format, fix);
  }

  /** Runs the checks, prints them and returns the exit code. */
  public static int report(Invocation invocation, FormatOptions format, boolean fix) {
    HealthChecks.Findings findings;
    try (JobSession session = new JobSession(invocation.settings(), invocation::note)) {
      findings = new HealthChecks(session, invocation.library()).run(fix);
    }
    format.print(findings, () -> findings.checks().forEach(check -> print(check, invocation)));
    boolean failed = findings.overallStatus() == HealthChecks.Severity.ERROR;
    return failed ? ErrorCode.FAILED.exitCode() : 0;
  }

  private static void print(HealthChecks.Check check, Invocation invocation) {
    String mark =
        switch (check.status()) {
          case HEALTHY -> invocation.style().green("ok     ");
          case WARNING -> invocation.style().yellow("warning");
          case ERROR -> invocation.style().red("error  ");
        };
    invocation.println(mark + " " + check.name() + ": " + TerminalText.line(check.message()));
  }
}
