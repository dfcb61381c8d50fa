package dev.blz.cli.mcp.tools;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.crawl.job.Bounds;
import dev.blz.cli.services.CrawlRequest;
import dev.blz.cli.services.JobSession;
import dev.blz.cli.services.SourceManager;
import dev.blz.cli.services.UsageErrors;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.source.Origin;
import java.util.List;

/** Starts crawls and syncs within the limits that apply to agents: on addresses and on credits. */
record AgentJobs(LocalAccessGuard guard) {
  /** The most paid credits that a job spends unless the user approves more. */
  private static final int UNAPPROVED_CREDITS = 100;

  /** Starts a crawl and waits for its plan. With {@code approve}, a cheap plan is approved. */
  JobReport crawl(WorkerCall call, String target, CrawlRequest request, boolean approve) {
    Origin origin = guard.parseTarget(target, request, call.session.settings());
    if (origin.kind() != Origin.Kind.SITE) {
      if (!request.priority.isEmpty()) {
        throw UsageErrors.of(
            origin.target() + " is read whole, not page by page.", "Leave out priorityPaths.");
      }
      request.alias = ToolArguments.required(request.alias, "alias");
    }
    guard.requireOnSite(origin.location(), request.priority, call.session.settings());

    request.approved = approve;
    request.approveUpToCredits = approve ? UNAPPROVED_CREDITS : null;
    JobReport job = call.crawls.awaitPlan(call.track(call.crawls.start(origin, request).jobId()));
    call.crawls.deleteIfFailedWithoutPages(job);
    JobSession.requireNotFailed(job);

    return job;
  }

  /** Starts a sync and waits for it. */
  JobReport sync(WorkerCall call, String alias, SyncMode mode, CrawlRequest request) {
    return call.follow(call.track(startSync(call, alias, mode, request)));
  }

  /** Returns the job's id. It joins a queued sync, so that repeated calls queue no others. */
  String startSync(WorkerCall call, String alias, SyncMode mode, CrawlRequest request) {
    int credits = requireNonNullElse(request.maxCredits, UNAPPROVED_CREDITS);
    var options =
        new SourceManager.SyncOptions(
            mode, credits, false, List.of(), true, new Bounds(request.limit, null));
    return call.sources.sync(alias, options).jobId();
  }
}
