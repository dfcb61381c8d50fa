package dev.blz.activities.crawl.publish;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.walk.Crawl;
import dev.blz.activities.crawl.walk.CrawlSummary;
import dev.blz.activities.crawl.walk.Crawls;
import dev.blz.activities.crawl.walk.Reports;
import dev.blz.activities.crawl.walk.Workshop;
import dev.blz.activities.discovery.frontier.Visit;
import dev.blz.library.page.PageId;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.Source;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Makes the pages of a first crawl searchable while it runs. */
public final class PartialIndexer {
  private final Workshop workshop;
  private final Crawls crawls;

  public PartialIndexer(Workshop workshop, Crawls crawls) {
    this.crawls = crawls;
    this.workshop = workshop;
  }

  /**
   * Waits until a commit is due. A job that replaces a revision only brings its report up to date.
   */
  public void commit(Crawl crawl) throws InterruptedException {
    int arrivals = crawl.commits().awaitDue();
    if (arrivals == 0) {
      return;
    }
    Job job = crawl.job();
    CrawlSummary tally = crawl.tally();
    Optional<Source> source = workshop.library().find(job.alias());
    boolean grows =
        job.order().sync() == null
            && !job.takeover().get().replacesContent()
            && source.map(known -> known.revision() == 0 || known.growing()).orElse(true);
    if (grows && !tally.pages().isEmpty()) {
      Instant began = workshop.clock().instant();

      if (source.isEmpty()) {
        workshop.notes(job).saveAccess(job.order().access());
      }
      workshop
          .writer()
          .grow(
              SourceFactsResolver.of(job, source.map(Source::facts), null, job.report().createdAt())
                  .withSchedule(source.map(known -> known.facts().schedule()).orElse(null)),
              job.survey().get().index(),
              tally.pages().stream().map(Visit.Stored::page).toList());
      workshop.committed(job, tally.pages().size(), began);
    } else if (!grows && lacksPriorityPage(crawl, tally)) {
      // A crawl that was cancelled and resumed has a revision that can only be replaced.
      new Assembler(workshop, crawls).assemblePartial(job);
    }
    Reports.showTally(
        crawl, tally, grows ? tally.pages().size() : job.report().progress().pagesIndexed());
    crawl.commits().committed(arrivals, tally.pages().size());
  }

  private boolean lacksPriorityPage(Crawl crawl, CrawlSummary tally) {
    List<PageId> urgent =
        tally.pages().stream()
            .filter(page -> crawl.isUrgent(page.url()))
            .map(Visit.Stored::page)
            .toList();
    return !urgent.isEmpty()
        && !workshop.library().pages(crawl.job().alias()).stream()
            .map(PageRef::id)
            .collect(Collectors.toSet())
            .containsAll(urgent);
  }
}
