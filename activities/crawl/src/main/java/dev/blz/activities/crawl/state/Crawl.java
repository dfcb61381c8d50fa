package dev.blz.activities.crawl.state;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.ledger.Ledger;
import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.extract.Extraction;
import dev.blz.library.jobs.Progress;

/**
 * The in-memory state of one job that scrapes. {@link Crawls} rebuilds it from the job's survey and
 * ledger, so a crash loses no page.
 */
public record Crawl(
    Job job,
    Ledger ledger,
    CrawlFrontier frontier,
    VisitRecorder recorder,
    CreditBudget budget,
    FailurePolicy failurePolicy,
    RequestGate gate,
    CommitSchedule commits) {

  /** Records the final outcome of a scrape. */
  public void complete(String url, Extraction outcome, int attempts) {
    recorder.record(url, outcome, attempts);
    if (outcome instanceof Extraction.Moved moved) {
      frontier.passPriorityOn(url, moved.target());
    }
    commits.pageArrived(frontier.isPriority(url));
  }

  /** Ends the waits of the scrapes and the commit in flight, so that the job can stop soon. */
  public void holdBack() {
    gate.holdBack();
    commits.expedite();
  }

  /** Writes a summary into the job's report, with {@code indexed} pages searchable. */
  public void report(CrawlSummary summary, int indexed) {
    // More pages have arrived while those of the summary were being indexed.
    int crawled = Math.max(summary.pages().size(), frontier.query(Frontier::keptCount));
    Progress progress =
        Progress.running(
            frontier.expected(),
            crawled,
            indexed,
            summary.errors().size(),
            summary.skipped().size());
    job.reporter().skipped(summary.skipped());
    job.reporter()
        .summarized(
            progress,
            summary.errors(),
            summary.warnings(),
            frontier.query(Frontier::isTruncated),
            frontier.priorityQueue(),
            budget.used());
  }

  void close() {
    holdBack();
    recorder.close();
  }
}
