package dev.blz.cli.mcp.tools;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.blz.activities.web.glob.Glob;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.jobs.Progress;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Alias;
import dev.blz.library.source.Selection;
import dev.blz.library.store.Library;
import dev.blz.worker.jobs.JobControl;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tool {@code blz_crawl}: jobs, from their plan to their end. */
final class CrawlTool {
  enum Action {
    PLAN,
    START,
    APPROVE,
    STATUS,
    PRIORITY,
    PAUSE,
    RESUME,
    CANCEL,
    SYNC
  }

  enum Mode {
    INCREMENTAL,
    FULL,
    CHECK
  }

  record Call(
      @Nullable Action action,
      @Nullable String url,
      @Nullable String alias,
      @Nullable String jobId,
      List<String> includePaths,
      List<String> excludePaths,
      List<String> priorityPaths,
      @Nullable Integer limit,
      @Nullable Boolean expand,
      boolean force,
      @JsonProperty("wait") boolean waits,
      @Nullable Boolean keepPartial,
      @Nullable Mode mode,
      @Nullable Integer maxCredits,
      @Nullable Integer offset,
      @Nullable Integer maxTokens) {

    void check() {
      ToolArguments.atLeast("limit", limit, 1);
      ToolArguments.atLeast("maxCredits", maxCredits, 0);
      Stream.concat(includePaths.stream(), excludePaths.stream()).forEach(Glob::of);
    }

    @Nullable String job() {
      return jobId != null ? jobId : alias;
    }

    String requiredJob() {
      return ToolArguments.required(job(), "jobId or alias");
    }

    /** A start takes the pages that a sparse index leaves out, as {@code --yes} does. */
    Crawling.Wish wish() {
      Selection selection =
          new Selection(
              includePaths,
              excludePaths,
              Map.of(),
              requireNonNullElse(limit, Selection.DEFAULT.limit()),
              Selection.DEFAULT.depth(),
              requireNonNullElse(expand, action == Action.START));
      return new Crawling.Wish(
          ToolArguments.required(url, "url"), alias, force, selection, priorityPaths, maxCredits);
    }
  }

  /** A job in the list of all. */
  private record Brief(
      String jobId, JobKind kind, String alias, JobStatus status, Progress progress) {}

  private final Library library;
  private final JobStore store;
  private final WorkerCalls errands;
  private final Crawling crawling;
  private final LocalAccessGuard guard;

  CrawlTool(Library library, WorkerCalls errands, Crawling crawling, LocalAccessGuard guard) {
    this.library = library;
    this.errands = errands;
    this.crawling = crawling;
    this.guard = guard;
    store = new JobStore(library.folder());
  }

  ToolResult answer(Call call, TokenBudget allowance, Settings settings) {
    call.check();
    Action action = ToolArguments.required(call.action(), "action");
    Function<Function<WorkerCall, ToolResult>, ToolResult> run =
        work -> errands.run(action, settings, work);
    return switch (action) {
      case PLAN -> crawling.plan(call.wish(), settings);
      case START -> crawling.start(call.wish(), settings);
      case SYNC -> sync(call, settings);
      case APPROVE -> run.apply(errand -> approve(call, errand, settings));
      case STATUS -> run.apply(errand -> status(call, errand, allowance));
      case PRIORITY -> run.apply(errand -> prioritize(call, errand, settings));
      case PAUSE -> run.apply(errand -> pause(call, errand));
      case RESUME -> run.apply(errand -> resume(call, errand));
      case CANCEL -> run.apply(errand -> cancel(call, errand));
    };
  }

  private ToolResult sync(Call call, Settings settings) {
    SyncMode mode = SyncMode.valueOf(requireNonNullElse(call.mode(), Mode.INCREMENTAL).name());
    return crawling.sync(
        Action.SYNC,
        ToolArguments.required(call.alias(), "alias"),
        mode,
        call.maxCredits(),
        settings);
  }

  private ToolResult approve(Call call, WorkerCall errand, Settings settings) {
    String id = errand.concern(call.requiredJob());
    if (!call.priorityPaths().isEmpty()) {
      requireOnSite(id, call.priorityPaths(), settings);
      errand.control().prioritize(id, call.priorityPaths(), errand.session().environment());
    }
    var choice =
        new JobControl.Choice(
            call.includePaths(),
            call.excludePaths(),
            Map.of(),
            call.limit(),
            call.expand(),
            call.maxCredits());
    return JobAnswers.outcome(Action.APPROVE, errand.control().approve(id, choice));
  }

  private ToolResult status(Call call, WorkerCall errand, TokenBudget allowance) {
    String id = call.job() == null ? null : errand.concern(call.requiredJob());
    boolean standsStill = errand.session().takeUpAfterCrash();
    String remark = " No worker is running, so jobs stand still; blz_crawl resume goes on.";
    if (id == null) {
      return allJobs(call, allowance, standsStill ? remark : "");
    }
    JobReport job = call.waits() && !standsStill ? errand.follow(id) : store.get(id);
    ToolResult answer = JobAnswers.of(Action.STATUS, job);
    return standsStill && job.goesOnByItself() ? answer.adding(remark.strip()) : answer;
  }

  private ToolResult allJobs(Call call, TokenBudget allowance, String remark) {
    List<Brief> jobs =
        store.list().stream()
            .sorted(Comparator.comparing(JobReport::createdAt).reversed())
            .map(
                job ->
                    new Brief(job.jobId(), job.kind(), job.alias(), job.status(), job.progress()))
            .toList();
    String message = ToolResult.count(jobs.size(), "job") + ", newest first." + remark;
    return allowance.page(
        jobs,
        ToolArguments.offset(call.offset()),
        jobs.size(),
        some -> new ToolResult(Action.STATUS, message).with("jobs", some));
  }

  private ToolResult prioritize(Call call, WorkerCall errand, Settings settings) {
    if (call.priorityPaths().isEmpty()) {
      throw ToolArguments.usage(
          "This action needs priorityPaths.", "Give paths, such as [\"/docs/api\"].");
    }
    requireOnSite(call.job(), call.priorityPaths(), settings);
    JobControl.Prioritized asked =
        errand
            .control()
            .prioritize(call.job(), call.priorityPaths(), errand.session().environment());
    String id = errand.concern(asked.job().jobId());
    JobReport job = asked.ownJob() ? errand.follow(id) : asked.job();
    if (job.failure() != null) {
      throw job.failure().toException();
    }
    return JobAnswers.of(Action.PRIORITY, job)
        .with("added", asked.added())
        .with("alreadyCrawled", asked.alreadyCrawled());
  }

  /** Checks the paths against every site that the worker could take the name to mean. */
  private void requireOnSite(@Nullable String job, List<String> paths, Settings settings) {
    List<JobReport> open =
        store.list().stream().filter(report -> report.status().isOpen()).toList();
    Stream<String> sites = open.stream().map(JobReport::url);
    if (job != null) {
      String alias = store.find(job).map(JobReport::alias).orElse(Alias.spelling(job));
      sites =
          Stream.concat(
              open.stream().filter(report -> report.alias().equals(alias)).map(JobReport::url),
              library.find(alias).stream()
                  .map(source -> source.facts().recipe().origin().location()));
    }
    sites.distinct().forEach(site -> guard.requireOnSite(site, paths, settings));
  }

  private static ToolResult pause(Call call, WorkerCall errand) {
    String id = errand.concern(call.requiredJob());
    return JobAnswers.of(Action.PAUSE, errand.control().pause(id, false));
  }

  private static ToolResult resume(Call call, WorkerCall errand) {
    String id = errand.concern(call.requiredJob());
    JobControl.Resumed resumed =
        errand.control().resume(id, errand.session().environment(), call.maxCredits());
    return JobAnswers.of(Action.RESUME, resumed.job()).withAll(resumed);
  }

  private static ToolResult cancel(Call call, WorkerCall errand) {
    String id = errand.concern(call.requiredJob());
    JobControl.Cancelled cancelled =
        errand.control().cancel(id, Boolean.FALSE.equals(call.keepPartial()));
    return JobAnswers.of(Action.CANCEL, cancelled.job()).withAll(cancelled);
  }
}
