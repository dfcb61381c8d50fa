package dev.blz.cli.commands.jobs;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.activities.extract.selection.Extractors;
import dev.blz.cli.commands.shell.FormatOptions;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.cli.commands.shell.Style;
import dev.blz.cli.commands.shell.TerminalText;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.store.Verification;
import dev.blz.worker.jobs.JobControl;
import dev.blz.worker.process.Logging;
import dev.blz.worker.process.WorkerManager;
import dev.blz.worker.process.WorkerStatus;
import dev.blz.worker.session.JobSession;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The checks behind {@code doctor} and {@code crawl --health}. */
final class HealthChecks {
  enum Grade {
    HEALTHY,
    WARNING,
    ERROR
  }

  record Check(String name, Grade status, String message, boolean fixable) {}

  record Findings(@JsonProperty("overall_status") Grade overallStatus, List<Check> checks) {}

  private final Invocation invocation;
  private final JobSession session;
  private final boolean fix;

  private HealthChecks(Invocation invocation, JobSession session, boolean fix) {
    this.invocation = invocation;
    this.session = session;
    this.fix = fix;
  }

  static int report(Invocation invocation, FormatOptions format, boolean fix) {
    List<Check> checks = new ArrayList<>();
    try (JobSession session = new JobSession(invocation.settings(), invocation::note)) {
      HealthChecks checkup = new HealthChecks(invocation, session, fix);
      List<String> aliases = invocation.library().aliases();
      checks.add(checkup.temporal());
      checks.add(checkup.worker());
      checks.addAll(checkup.extractors());
      aliases.stream().map(checkup::source).forEach(checks::add);
    }
    Findings findings =
        new Findings(Collections.max(checks.stream().map(Check::status).toList()), checks);
    format.print(
        findings,
        () -> checks.forEach(check -> invocation.out().println(line(check, invocation.style()))));
    return findings.overallStatus() == Grade.ERROR ? ErrorCode.FAILED.exitCode() : 0;
  }

  private Check temporal() {
    try {
      JobControl.TemporalHealth health = session.control().temporalHealth();
      Integer workers = health.scrapeWorkers();
      return new Check(
          "temporal",
          Grade.HEALTHY,
          health.server()
              + (workers == null || workers < 2 ? "" : ", " + workers + " workers take scrapes"),
          false);
    } catch (BlzException e) {
      return new Check("temporal", Grade.ERROR, explain(e.problem()), false);
    }
  }

  private Check worker() {
    WorkerStatus.WorkerProcess worker = WorkerManager.status(invocation.settings()).worker();
    return worker == null
        ? new Check(
            "worker", Grade.ERROR, "not running; see " + Logging.file(invocation.home()), false)
        : new Check("worker", Grade.HEALTHY, "pid " + worker.pid() + " at " + worker.url(), false);
  }

  private List<Check> extractors() {
    try (Extractors extractors = new Extractors(invocation.settings())) {
      return extractors.health().stream()
          .map(
              one ->
                  new Check(
                      "extractor " + one.name(),
                      one.ready() ? Grade.HEALTHY : one.wanted() ? Grade.ERROR : Grade.HEALTHY,
                      one.ready() || one.wanted() ? one.detail() : "optional. " + one.detail(),
                      false))
          .toList();
    }
  }

  private Check source(String alias) {
    String name = "source " + alias;
    Verification found = Verification.of(invocation.library(), alias);
    if (found.isSound()) {
      return invocation.library().get(alias).growing()
              && session.store().openJobFor(alias).isEmpty()
          ? new Check(
              name,
              Grade.WARNING,
              "its first crawl never finished; `blz sync " + alias + "` completes it",
              false)
          : new Check(name, Grade.HEALTHY, "pages and index are sound", false);
    }
    String damage =
        found.problems().isEmpty()
            ? "The index is missing or damaged."
            : found.problems().get(0)
                + (found.problems().size() > 1
                    ? " So are " + (found.problems().size() - 1) + " more."
                    : "");
    if (!fix) {
      return new Check(name, Grade.ERROR, damage + " `blz doctor --fix` repairs it.", true);
    }
    try {
      repair(alias, found);
      boolean sound = Verification.of(invocation.library(), alias).isSound();
      return new Check(
          name,
          sound ? Grade.HEALTHY : Grade.ERROR,
          damage + (sound ? " Repaired." : " Add the source again with --force."),
          false);
    } catch (BlzException e) {
      return new Check(
          name, Grade.ERROR, damage + " The repair failed: " + explain(e.problem()), false);
    }
  }

  private void repair(String alias, Verification found) {
    if (!found.problems().isEmpty()) {
      var request =
          new JobControl.SyncRequest(
              SyncMode.FULL,
              new Preapproval(true, null, null, 0, false),
              List.of(),
              session.environment());
      Problem failure =
          session
              .await(
                  session.control().sync(alias, request).jobId(),
                  job -> job.status() == JobStatus.PAUSED)
              .failure();
      if (failure != null) {
        throw failure.toException();
      }
    }
    session.control().rebuildIndex(alias);
  }

  private static String explain(Problem problem) {
    return problem.message() + (problem.hint() == null ? "" : " " + problem.hint());
  }

  private static String line(Check check, Style style) {
    String mark =
        switch (check.status()) {
          case HEALTHY -> style.green("ok     ");
          case WARNING -> style.yellow("warning");
          case ERROR -> style.red("error  ");
        };
    return mark + " " + check.name() + ": " + TerminalText.line(check.message());
  }
}
