package dev.blz.activities.crawl.scrape;

import static dev.blz.library.error.NextStep.Action.SYNC;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.state.Crawl;
import dev.blz.activities.crawl.state.Crawls;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.workflows.contract.JobWorkflow.PriorityAnswer;
import dev.blz.workflows.contract.Work;
import java.util.ArrayList;
import java.util.List;

/** Checks the paths that a user wants fetched next, and puts them first. */
public record PriorityRequests(Crawls crawls) {
  public PriorityAnswer accept(Job job, List<String> paths) {
    boolean planned = job.report().plan() != null;
    if (planned && job.work() != Work.SCRAPE) {
      throw notScraped(job.alias());
    }
    boolean hasFrontier = planned && (!job.isSync() || job.baseline().find().isPresent());
    List<String> crawled = hasFrontier ? putFirst(crawls.of(job), paths) : List.of();
    job.specFile().change(spec -> spec.withMorePriority(paths));
    return new PriorityAnswer(
        paths.stream().filter(path -> !crawled.contains(path)).toList(), crawled);
  }

  /** Returns the paths whose pages the crawl has already. */
  private static List<String> putFirst(Crawl crawl, List<String> paths) {
    List<String> crawled = new ArrayList<>();
    for (String path : paths) {
      List<String> urls = crawl.frontier().prioritize(List.of(path));
      if (urls.isEmpty()) {
        throw new BlzException(
            ErrorCode.INVALID_INPUT,
            "'"
                + path
                + "' names no page of "
                + crawl.job().report().url()
                + " that robots.txt allows.",
            "Give a path such as /docs/api.");
      }
      if (urls.stream().allMatch(url -> crawl.ledger().stored(url).isPresent())) {
        crawled.add(path);
      }
    }
    crawl.job().reporter().prioritized(crawl.frontier().priorityQueue());
    return crawled;
  }

  public static BlzException notScraped(String alias) {
    return BlzException.withSteps(
        ErrorCode.USAGE,
        "'" + alias + "' is read whole, not page by page.",
        "%s brings it up to date.",
        SYNC.step(alias));
  }
}
