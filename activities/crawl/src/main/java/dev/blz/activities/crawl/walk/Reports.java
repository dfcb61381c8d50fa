package dev.blz.activities.crawl.walk;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.Progress;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes the standing of a crawl into its job's report. */
public final class Reports {
  private Reports() {}

  /** The counts that cost nothing to know, which is done at every claim. */
  static Progress showProgress(Crawl crawl, @Nullable Instant throttledUntil) {
    Job job = crawl.job();
    int kept = crawl.ask(Frontier::kept);
    int expected = crawl.ask(frontier -> frontier.kept() + frontier.remaining());
    List<String> priorityQueue = crawl.priorityQueue();
    int credits = crawl.budget().used();
    job.edit(
        report -> {
          Progress last = report.progress;
          report.status = JobStatus.CRAWLING;
          report.progress =
              progress(
                  expected,
                  Math.max(kept, last.pagesCrawled()),
                  last.pagesIndexed(),
                  last.pagesFailed(),
                  last.pagesSkipped());
          report.priorityQueue = priorityQueue;
          report.creditsUsed = credits;
          report.resumesAt = throttledUntil;
          report.reason = throttledUntil == null ? null : "the site has asked for fewer requests";
        });
    return job.report().progress();
  }

  /** Everything, with {@code indexed} pages searchable. */
  public static void showTally(Crawl crawl, CrawlSummary tally, int indexed) {
    int expected = crawl.ask(frontier -> frontier.kept() + frontier.remaining());
    boolean truncated = crawl.ask(Frontier::truncated);
    List<String> priorityQueue = crawl.priorityQueue();
    int credits = crawl.budget().used();
    crawl.job().saveSkipped(tally.skipped());
    crawl
        .job()
        .edit(
            report -> {
              report.progress =
                  progress(
                      expected,
                      tally.pages().size(),
                      indexed,
                      tally.errors().size(),
                      tally.skipped().size());
              report.errors = tally.errors();
              report.warnings = tally.warnings();
              report.truncated = truncated;
              report.priorityQueue = priorityQueue;
              report.creditsUsed = credits;
              report.searchable |= indexed > 0;
            });
  }

  private static Progress progress(
      int expected, int crawled, int indexed, int failed, int skipped) {
    int discovered = Math.max(expected, crawled) + failed;
    int percent = discovered == 0 ? 0 : Math.min(99, 100 * (crawled + failed) / discovered);
    return new Progress(discovered, crawled, indexed, failed, skipped, percent);
  }
}
