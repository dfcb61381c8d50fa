package dev.blz.cli.services;

import dev.blz.activities.crawl.job.Bounds;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.activities.crawl.plan.Planner;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.sources.manifest.Manifest;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.Plan;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;

/** Starts the jobs that add sources. */
public record CrawlStarter(JobSession session) {
  /** The plan that a crawl would have. */
  public record Preview(String alias, String url, boolean dryRun, Plan plan) {}

  /** Makes a plan without a worker, a job or any change to the library. */
  public Preview preview(Origin origin, CrawlRequest request) {
    JobSpec spec = request.toSpec(origin, session.settings());
    Plan plan = Planner.preview(spec, session.settings());
    return new Preview(spec.alias(), origin.target(), true, plan);
  }

  public JobReport start(Origin origin, CrawlRequest request) {
    JobSpec spec = request.toSpec(origin, session.settings());
    return session.controlForRunning().start(spec, request.replace);
  }

  /** Starts the crawl of a manifest's entry. Applying a manifest approves its plans. */
  public JobReport start(Manifest.Entry entry, boolean replace, int maxCredits) {
    SiteAccess access = SiteAccess.to(entry.recipe().origin().location());
    var approval = new Preapproval(true, null, null, maxCredits, false);
    Recipe recipe = recipeOf(entry, session.settings());
    JobSpec spec = JobSpec.crawl(entry.alias(), recipe, access, session.environment(), approval);
    return session.controlForRunning().start(spec.withSchedule(entry.schedule()), replace);
  }

  /** An entry's recipe with the default limit, which depends on the settings. */
  public static Recipe recipeOf(Manifest.Entry entry, Settings settings) {
    int defaultLimit = Bounds.defaultLimit(entry.recipe().scraping().extractor(), settings);
    return new Bounds(entry.hasLimit() ? null : defaultLimit, null).applyTo(entry.recipe());
  }

  /** Waits until a crawl has a plan, is paused or has ended. */
  public JobReport awaitPlan(String jobId) {
    return session.await(
        jobId,
        job ->
            job.status() != JobStatus.DISCOVERING
                && (job.plan() != null || job.status() == JobStatus.PAUSED));
  }

  /** Deletes a job that failed before it had any page, so that a mistyped URL leaves no trace. */
  public void deleteIfFailedWithoutPages(JobReport job) {
    if (job.status() == JobStatus.FAILED
        && job.progress().pagesIndexed() == 0
        && job.progress().pagesCrawled() == 0) {
      session.control().forget(job.jobId());
    }
  }
}
