package dev.blz.activities.crawl.publish;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.crawl.notes.SourceNotes;
import dev.blz.activities.crawl.sync.SitemapTier;
import dev.blz.activities.crawl.sync.StoredPage;
import dev.blz.activities.crawl.sync.UnvisitedPages;
import dev.blz.activities.crawl.walk.Crawl;
import dev.blz.activities.crawl.walk.CrawlSummary;
import dev.blz.activities.crawl.walk.Crawls;
import dev.blz.activities.crawl.walk.Reports;
import dev.blz.activities.crawl.walk.Workshop;
import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.discovery.frontier.Visit;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.library.assembly.Layout;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.PageError;
import dev.blz.library.jobs.Progress;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.jobs.SyncReport;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.store.PageRef;
import dev.blz.library.store.Source;
import dev.blz.library.write.Publication;
import dev.blz.library.write.Published;
import dev.blz.workflows.contract.Work;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Publishes a job's pages as its source's next revision. Running it twice changes nothing more. */
public final class Assembler {
  private final Workshop workshop;
  private final Crawls crawls;

  public Assembler(Workshop workshop, Crawls crawls) {
    this.workshop = workshop;
    this.crawls = crawls;
  }

  /** Publishes what a cancelled job has, if that replaces nothing. */
  public void assemblePartial(Job job) {
    boolean isFirstCrawl =
        job.order().sync() == null
            && workshop.isOwner(job)
            && !job.takeover().get().replacesContent();
    if (isFirstCrawl && job.work() == Work.SCRAPE) {
      JobPages content = scraped(crawls.of(job));
      if (!content.pages().isEmpty()) {
        publish(job, content);
        Reports.showTally(crawls.of(job), crawls.of(job).tally(), content.pages().size());
      }
    }
  }

  public void assemble(Job job) {
    JobPages content =
        switch (job.work()) {
          case SCRAPE -> scraped(crawls.of(job));
          case READ -> JobPages.fileOf(job).get();
          case NONE -> JobPages.of(List.of(), Layout.ASSEMBLED);
        };
    if (job.order().sync() != null) {
      finishSync(job, content);
    } else if (content.pages().isEmpty() && job.work() != Work.NONE) {
      throw nothingFound(job, content);
    } else {
      publish(job, content);
    }
    job.saveSkipped(content.skipped());
    job.edit(
        report -> {
          report.progress =
              Progress.done(
                  content.pages().size(), content.errors().size(), content.skipped().size());
          report.errors = content.errors();
          report.warnings = content.warnings();
          report.searchable = true;
        });
  }

  private JobPages scraped(Crawl crawl) {
    CrawlSummary tally = crawl.tally();
    Reports.showTally(crawl, tally, crawl.job().report().progress().pagesIndexed());
    SyncMode sync = crawl.job().order().sync();
    List<StoredPage> pages =
        sync == null
            ? tally.pages().stream().map(StoredPage::of).toList()
            : UnvisitedPages.including(crawl, tally);
    // A known page that is gone is a removal, and no error.
    Set<String> removed =
        crawl.job().takeover().get().pages().stream()
            .map(PageRef::url)
            .filter(
                url ->
                    sync != null
                        && crawl.ledger().find(url).orElse(null) instanceof Visit.Failed failed
                        && failed.gone())
            .collect(Collectors.toSet());
    List<PageError> errors =
        tally.errors().stream()
            .filter(error -> !removed.contains(error.url()))
            .filter(
                error ->
                    sync != SyncMode.PAGES || crawl.isUrgent(error.url()) || error.attempts() == 0)
            .toList();
    return new JobPages(
        pages,
        Layout.ASSEMBLED,
        crawl.ask(Frontier::entryPages),
        errors,
        tally.skipped(),
        tally.warnings(),
        null);
  }

  private void finishSync(Job job, JobPages content) {
    SyncReporter account =
        new SyncReporter(
            job,
            content,
            job.work() == Work.SCRAPE ? Optional.of(crawls.of(job)) : Optional.empty());
    SyncReport sync;
    if (job.order().sync() == SyncMode.CHECK) {
      sync = account.ofCheck(workshop.library().get(job.alias()).revision());
    } else {
      account.requireConsentToRemovals();
      if (content.pages().isEmpty()) {
        throw nothingFound(job, content);
      }
      sync = account.of(publish(job, content));
    }
    job.edit(report -> report.sync = sync);
  }

  private Published publish(Job job, JobPages content) {
    Instant began = workshop.clock().instant();
    Optional<Survey> site = job.survey().find();
    SourceFacts facts =
        SourceFactsResolver.of(
            job, workshop.readableSource(job).map(Source::facts), content.description(), began);
    SourceNotes notes = workshop.notes(job);
    notes.saveAccess(job.order().access());
    Published published =
        workshop
            .writer()
            .publish(
                new Publication(
                    facts,
                    site.map(Survey::index).orElse(null),
                    content.layout(),
                    content.ids(),
                    content.entryPages()));
    workshop.committed(job, content.pages().size(), began);
    site.ifPresent(notes::saveSurvey);
    notes.keepOriginals(content.ids());
    if (job.work() == Work.SCRAPE) {
      remember(crawls.of(job), notes);
    }
    return published;
  }

  private static void remember(Crawl crawl, SourceNotes notes) {
    SourceNotes.Lessons before =
        crawl.job().order().sync() == null ? SourceNotes.Lessons.NONE : notes.lessons();
    List<LedgerEntry> modified =
        crawl.knownEntries().stream()
            .filter(
                old ->
                    old.stored().isPresent()
                        && crawl
                            .ledger()
                            .entry(old.url())
                            .flatMap(LedgerEntry::stored)
                            .filter(now -> !now.textHash().equals(old.stored().get().textHash()))
                            .isPresent())
            .toList();
    SourceNotes.Trust trust =
        crawl.job().order().sync() == SyncMode.PAGES
            ? before.sitemap()
            : new SitemapTier(crawl.job().survey().get(), crawl.knownEntries(), before.sitemap())
                .trustAfter(modified);
    List<String> pinned =
        Stream.concat(before.pinned().stream(), crawl.priorityUrls().stream())
            .distinct()
            .filter(
                url ->
                    !(crawl.ledger().find(url).orElse(null) instanceof Visit.Failed failed
                        && failed.gone()))
            .toList();
    notes.saveLessons(new SourceNotes.Lessons(trust, pinned));
    notes.saveLedger(crawl.ledger());
  }

  private static BlzException nothingFound(Job job, JobPages content) {
    String cause =
        content.errors().stream()
            .findFirst()
            .map(error -> " " + error.url() + ": " + error.error())
            .or(
                () ->
                    content.skipped().stream()
                        .findFirst()
                        .map(skip -> " " + skip.url() + " was skipped: " + skip.reason()))
            .orElse("");
    return new BlzException(
        ErrorCode.FAILED,
        "No documentation page was found at " + job.report().url() + "." + cause,
        "Check the URL, --include and --exclude; a site that needs JavaScript needs --extractor browser.");
  }
}
