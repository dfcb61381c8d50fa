package dev.blz.cli.services;

import static dev.blz.library.error.NextStep.Action.SHOW_JOB;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.blz.activities.crawl.job.Bounds;
import dev.blz.activities.crawl.notes.SourceNotes;
import dev.blz.activities.extract.selection.Extractors;
import dev.blz.library.catalog.Incompleteness;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.Library;
import dev.blz.library.store.Source;
import dev.blz.library.store.Verification;
import dev.blz.worker.jobs.JobControl;
import dev.blz.worker.process.Logging;
import dev.blz.worker.process.WorkerManager;
import dev.blz.worker.process.WorkerStatus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Checks Temporal, the worker, the extractors and each source, and can repair damaged sources. */
public record HealthChecks(JobSession session, Library library) {
  private static final String REPAIR_FAILED = " The repair failed: ";

  /** From the best to the worst. */
  public enum Severity {
    HEALTHY,
    WARNING,
    ERROR
  }

  public record Check(String name, Severity status, String message, boolean fixable) {
    Check(String name, Severity status, String message) {
      this(name, status, message, false);
    }
  }

  public record Findings(
      @JsonProperty("overall_status") Severity overallStatus, List<Check> checks) {}

  public Findings run(boolean fix) {
    List<String> aliases = library.aliases();
    List<Check> checks = new ArrayList<>(List.of(checkTemporal(), checkWorker()));
    checkJobs(fix).ifPresent(checks::add);
    if (checks.get(0).status() != Severity.ERROR) {
      checks.addAll(checkWorkflows(fix));
    }
    checks.addAll(checkExtractors());
    for (String alias : aliases) {
      Check current = checkSource(alias, fix);
      checks.add(current);
      if (current.status() != Severity.ERROR) {
        checkRestOfSource(library.get(alias), fix).ifPresent(checks::add);
      }
    }
    return new Findings(Collections.max(checks.stream().map(Check::status).toList()), checks);
  }

  private Check checkTemporal() {
    try {
      JobControl.TemporalHealth health = session.control().temporalHealth();
      Integer workers = health.scrapeWorkers();
      String pool = workers == null || workers < 2 ? "" : ", " + workers + " workers take scrapes";
      return health.limitation() == null
          ? new Check("temporal", Severity.HEALTHY, health.server() + pool)
          : new Check(
              "temporal", Severity.WARNING, health.server() + pool + ". " + health.limitation());
    } catch (BlzException e) {
      return new Check("temporal", Severity.ERROR, withHint(e.problem()));
    }
  }

  private List<Check> checkWorkflows(boolean fix) {
    try {
      return session.control().stuckWorkflows(fix).stream()
          .map(stuck -> describe(stuck, fix))
          .toList();
    } catch (BlzException e) {
      return List.of(new Check("workflows", Severity.ERROR, withHint(e.problem())));
    }
  }

  private static Check describe(JobControl.StuckWorkflow stuck, boolean fixed) {
    String name = "workflow " + stuck.workflowId();
    String fault =
        "Its workflow task keeps failing, at attempt %d (%s)."
            .formatted(stuck.attempts(), stuck.cause());
    return fixed
        ? new Check(
            name, Severity.HEALTHY, fault + " Repaired: it was terminated, and its jobs go on.")
        : fixable(name, fault);
  }

  private Check checkWorker() {
    Settings settings = session.settings();
    WorkerStatus.WorkerProcess worker = WorkerManager.status(settings).worker();
    return worker == null
        ? new Check("worker", Severity.ERROR, "not running; see " + Logging.file(settings.home()))
        : new Check("worker", Severity.HEALTHY, "pid " + worker.pid() + " at " + worker.url());
  }

  /** A worker repairs the jobs when it starts, so this finds only what was damaged under it. */
  private Optional<Check> checkJobs(boolean fix) {
    Collection<Path> damaged = session.store().damagedReports().values();
    String damage =
        damaged.stream().map(file -> file + " is damaged.").collect(Collectors.joining(" "));
    try {
      if (fix) {
        session.control().repairJobs();
      }
    } catch (BlzException e) {
      return Optional.of(
          new Check(
              "jobs", Severity.ERROR, (damage + REPAIR_FAILED + withHint(e.problem())).strip()));
    }
    return damaged.isEmpty()
        ? Optional.empty()
        : Optional.of(
            fix
                ? new Check("jobs", Severity.HEALTHY, damage + " Repaired.")
                : fixable("jobs", damage));
  }

  private static Check fixable(String name, String damage) {
    return new Check(name, Severity.ERROR, damage + " `blz doctor --fix` repairs it.", true);
  }

  private List<Check> checkExtractors() {
    try (Extractors extractors = new Extractors(session.settings())) {
      List<Check> checks = new ArrayList<>();
      for (var health : extractors.health()) {
        Severity severity = health.wanted() && !health.ready() ? Severity.ERROR : Severity.HEALTHY;
        String optional = health.ready() || health.wanted() ? "" : "optional. ";
        checks.add(new Check("extractor " + health.name(), severity, optional + health.detail()));
      }
      return checks;
    }
  }

  private Check checkSource(String alias, boolean fix) {
    String name = "source " + alias;
    Verification verification = Verification.of(library, alias);
    if (verification.isSound()) {
      return Incompleteness.of(library.get(alias), session.store())
          .map(found -> new Check(name, Severity.WARNING, found.warning()))
          .orElse(new Check(name, Severity.HEALTHY, "pages and index are sound"));
    }
    String damage = describeDamage(verification.problems());
    if (!fix) {
      return fixable(name, damage);
    }
    try {
      repair(alias, !verification.problems().isEmpty());
      return Verification.of(library, alias).isSound()
          ? new Check(name, Severity.HEALTHY, damage + " Repaired.")
          : new Check(name, Severity.ERROR, damage + " Add the source again with --force.");
    } catch (BlzException e) {
      String failure = REPAIR_FAILED + withHint(e.problem());
      return new Check(name, Severity.ERROR, damage + failure);
    }
  }

  /** Checks what a search does not need: the notes and the earlier revisions. */
  private Optional<Check> checkRestOfSource(Source source, boolean fix) {
    String name = "source " + source.alias();
    try {
      new SourceNotes(source).requireUserInputSound(source.facts().schedule() != null);
      Map<Integer, String> damaged = Verification.ofEarlierRevisions(source);
      if (damaged.isEmpty() || !source.isCurrent()) {
        return Optional.empty();
      }
      String damage =
          "Of its earlier revisions, "
              + damaged.keySet()
              + " cannot be read. "
              + damaged.values().iterator().next();
      if (!fix) {
        return Optional.of(fixable(name, damage));
      }
      session.control().dropDamagedRevisions(source.alias());
      return Optional.of(
          new Check(name, Severity.HEALTHY, damage + " Their citations have now expired."));
    } catch (BlzException e) {
      return Optional.of(new Check(name, Severity.ERROR, withHint(e.problem())));
    }
  }

  private static String describeDamage(List<String> problems) {
    String others = problems.size() > 1 ? " So are " + (problems.size() - 1) + " more." : "";
    return problems.isEmpty() ? "The index is missing or damaged." : problems.get(0) + others;
  }

  private void repair(String alias, boolean refetch) {
    SourceManager sources = new SourceManager(session, library);
    if (refetch) {
      var options =
          new SourceManager.SyncOptions(
              SyncMode.FULL, 0, false, List.of(), false, Bounds.UNCHANGED);
      String id = sources.sync(alias, options).jobId();
      JobReport job =
          session.sayingIfSlow(
              "job " + id + ", which fetches '" + alias + "' again",
              () ->
                  session.await(
                      id, now -> now.status() == JobStatus.PAUSED || now.waitsForPausedJob()));
      JobSession.requireNotFailed(job);
      if (job.status().isOpen()) {
        throw BlzException.withSteps(
            ErrorCode.FAILED,
            "Job " + id + " cannot go on yet.",
            "%s says why.",
            SHOW_JOB.step(id));
      }
    }
    sources.reindex(alias);
  }

  private static String withHint(Problem problem) {
    return problem.message() + (problem.hint() == null ? "" : " " + problem.hint());
  }
}
