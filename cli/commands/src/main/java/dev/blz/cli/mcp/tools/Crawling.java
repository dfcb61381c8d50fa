package dev.blz.cli.mcp.tools;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.activities.extract.selection.ExtractorSettings;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Alias;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import dev.blz.library.store.Library;
import dev.blz.worker.jobs.JobControl;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Opens the jobs of both tools that change the library. */
final class Crawling {
  /** The most paid credits that a job spends without an approval of its own. */
  private static final int UNASKED_CREDITS = 100;

  private static final Preapproval STARTED =
      new Preapproval(true, null, UNASKED_CREDITS, null, false);

  /** A source that an agent asks for. */
  record Wish(
      String target,
      @Nullable String alias,
      boolean replace,
      Selection selection,
      List<String> priority,
      @Nullable Integer maxCredits) {
    static Wish of(String target, @Nullable String alias, boolean replace) {
      Selection usual = Selection.DEFAULT;
      Selection expanded =
          new Selection(List.of(), List.of(), Map.of(), usual.limit(), usual.depth(), true);
      return new Wish(target, alias, replace, expanded, List.of(), null);
    }
  }

  /** A source among several that could not be synced. */
  private record Failure(String alias, Problem error) {}

  private final Library library;
  private final WorkerCalls errands;
  private final LocalAccessGuard guard;

  Crawling(Library library, WorkerCalls errands, LocalAccessGuard guard) {
    this.library = library;
    this.errands = errands;
    this.guard = guard;
  }

  ToolResult plan(Wish wish, Settings settings) {
    Enum<?> action = CrawlTool.Action.PLAN;
    return errands.run(
        action,
        settings,
        errand -> estimated(action, open(wish, Preapproval.NONE, errand, settings)));
  }

  ToolResult start(Wish wish, Settings settings) {
    Enum<?> action = CrawlTool.Action.START;
    return errands.run(
        action,
        settings,
        errand -> {
          JobReport job = open(wish, STARTED, errand, settings);
          ToolResult answer = estimated(action, job);
          boolean started = job.goesOnByItself() || job.status() == JobStatus.COMPLETED;
          return started ? answer.with("status", "started") : answer;
        });
  }

  ToolResult add(Wish wish, Settings settings) {
    Enum<?> action = SourcesTool.Action.ADD;
    return errands.run(
        action,
        settings,
        errand ->
            JobAnswers.outcome(
                action, errand.follow(open(wish, STARTED, errand, settings).jobId())));
  }

  private static ToolResult estimated(Enum<?> action, JobReport job) {
    ToolResult answer = JobAnswers.outcome(action, job);
    return job.plan() == null ? answer : answer.with("estimatedPages", job.plan().estimatedPages());
  }

  /** Starts a job, and waits for its plan. One that fails with nothing to show leaves no trace. */
  private JobReport open(Wish wish, Preapproval consent, WorkerCall errand, Settings settings) {
    JobSpec order = order(wish, consent, settings);
    String id = errand.concern(errand.control().start(order, wish.replace()).jobId());
    JobReport job =
        errand
            .session()
            .await(
                id,
                report ->
                    report.status() != JobStatus.DISCOVERING
                        && (report.plan() != null || report.status() == JobStatus.PAUSED));
    if (job.failure() != null && job.progress().pagesCrawled() == 0) {
      errand.control().forget(id);
      throw job.failure().toException();
    }
    if (job.goesOnByItself() && job.plan() != null && job.plan().estimatedCredits() > 0) {
      // Links may add to the estimate. A cap in the order would fail a dearer plan, not hold it.
      errand
          .control()
          .resume(
              id,
              errand.session().environment(),
              Math.min(UNASKED_CREDITS, requireNonNullElse(wish.maxCredits(), UNASKED_CREDITS)));
    }
    return job;
  }

  private JobSpec order(Wish wish, Preapproval consent, Settings settings) {
    Origin origin = guard.admit(wish.target(), settings);
    if (origin.kind() != Origin.Kind.SITE && !wish.priority().isEmpty()) {
      throw ToolArguments.usage(
          origin.target() + " is read whole, not page by page.", "Leave out priorityPaths.");
    }
    guard.requireOnSite(origin.location(), wish.priority(), settings);
    String alias =
        wish.alias() == null && origin.kind() == Origin.Kind.SITE
            ? Alias.derive(origin.location())
            : Alias.normalize(ToolArguments.required(wish.alias(), "alias"));
    Recipe recipe =
        Recipe.of(origin)
            .withSelection(wish.selection())
            .withExtractor(settings.get(ExtractorSettings.EXTRACTOR));
    return JobSpec.crawl(
            alias,
            recipe,
            guard.accessTo(origin),
            settings.environment(),
            wish.maxCredits() == null ? consent : consent.withMaxCredits(wish.maxCredits()))
        .withMorePriority(wish.priority());
  }

  ToolResult sync(
      Enum<?> action,
      String alias,
      SyncMode mode,
      @Nullable Integer maxCredits,
      Settings settings) {
    return errands.run(
        action,
        settings,
        errand ->
            JobAnswers.outcome(
                action, errand.follow(errand.concern(openSync(alias, mode, maxCredits, errand)))));
  }

  ToolResult syncEach(List<String> aliases, Settings settings) {
    return errands.run(
        SourcesTool.Action.REFRESH,
        settings,
        errand -> {
          List<Object> results = new ArrayList<>();
          List<String> ids = new ArrayList<>();
          for (String alias : aliases) {
            try {
              ids.add(openSync(alias, SyncMode.INCREMENTAL, null, errand));
            } catch (BlzException e) {
              results.add(new Failure(alias, e.problem()));
            }
          }
          List<JobReport> jobs = ids.stream().map(errand::follow).toList();
          jobs.forEach(job -> results.add(resultOf(job)));
          long synced = jobs.stream().filter(job -> job.status() == JobStatus.COMPLETED).count();
          boolean anyOpen = jobs.stream().anyMatch(job -> job.status().isOpen());
          String message =
              synced
                  + " of "
                  + ToolResult.count(aliases.size(), "source")
                  + " synced."
                  + (anyOpen ? " blz_crawl status follows the jobs that are still open." : "");
          return new ToolResult(SourcesTool.Action.REFRESH, message).with("results", results);
        });
  }

  private static Object resultOf(JobReport job) {
    return job.failure() != null
        ? new Failure(job.alias(), job.failure())
        : requireNonNullElse(job.sync(), job);
  }

  /** A like sync that has not begun is joined, so that an impatient agent queues no others. */
  private String openSync(
      String alias, SyncMode mode, @Nullable Integer maxCredits, WorkerCall errand) {
    String name = errand.session().requireSourceOrJob(library, alias);
    Preapproval consent =
        Preapproval.NONE
            .withApproval(true)
            .withMaxCredits(requireNonNullElse(maxCredits, UNASKED_CREDITS));
    var request =
        new JobControl.SyncRequest(mode, consent, List.of(), errand.session().environment());
    return errand.control().push(name, request).jobId();
  }
}
