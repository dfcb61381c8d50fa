package dev.blz.activities.crawl.sync;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.crawl.job.JobFile;
import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.crawl.ledger.LedgerEntry.Tier;
import dev.blz.activities.crawl.walk.Crawl;
import dev.blz.activities.crawl.walk.CreditBudget;
import dev.blz.activities.crawl.walk.Workshop;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.web.UrlKey;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Validators;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Settles the pages of a sync that need no scrape. Whatever it leaves unsettled the frontier hands
 * out like a new page.
 */
public final class KnownPages {
  private static final int SPOT_CHECKS = 5;

  /** One activity stops after this long, so that its job can be paused. */
  private static final Duration STINT = Duration.ofSeconds(10);

  private final Crawl crawl;
  private final Workshop workshop;
  private final HeadTier heads;
  private final JobFile<Checklist> checklist;

  /** The URLs that are still to get a HEAD. */
  record Checklist(List<String> urls) {}

  public KnownPages(Crawl crawl, Workshop workshop) {
    this.crawl = crawl;
    this.workshop = workshop;
    heads = new HeadTier(crawl);
    checklist = crawl.job().file("checklist.json", Checklist.class);
  }

  /** Settles some pages, and says whether more are left to test. */
  public boolean checkSome() throws InterruptedException {
    if (checklist.find().isEmpty()) {
      checklist.save(new Checklist(sortOut().stream().map(LedgerEntry::url).toList()));
    } else if (checklist.get().urls().isEmpty()) {
      return false;
    }
    Deque<String> left = new java.util.concurrent.ConcurrentLinkedDeque<>(checklist.get().urls());
    Instant until = workshop.clock().instant().plus(STINT);
    inParallel(
        () -> {
          while (!heads.isUseless() && workshop.clock().instant().isBefore(until)) {
            String url = left.poll();
            if (url == null) {
              break;
            }
            crawl
                .recorder()
                .knownEntry(url)
                .filter(heads::isUnchanged)
                .ifPresent(entry -> crawl.recorder().confirm(url, Tier.HEAD));
          }
        });
    List<String> rest = heads.isUseless() ? List.of() : List.copyOf(left);
    if (rest.isEmpty()) {
      CreditBudget.require(
          crawl.job().order().consent(),
          unsettled().size() * crawl.job().toolkit().creditsPerPage());
    }
    checklist.save(new Checklist(rest));
    return !rest.isEmpty();
  }

  /** Applies tier 0 as the mode has it, and returns the pages for tier 1. */
  private List<LedgerEntry> sortOut() {
    List<LedgerEntry> pages = unsettled();
    SitemapTier sitemap =
        new SitemapTier(
            crawl.job().survey().get(),
            crawl.knownEntries(),
            workshop.notes(crawl.job()).lessons().sitemap());
    return switch (requireNonNull(crawl.job().order().sync())) {
      case FULL -> List.of();
      case PAGES -> {
        confirm(
            crawl.knownEntries().stream().filter(entry -> !crawl.isUrgent(entry.url())).toList(),
            Tier.NONE);
        yield List.of();
      }
      case SITEMAP_ONLY -> {
        confirm(pages.stream().filter(sitemap::standsStill).toList(), Tier.SITEMAP);
        confirm(
            pages.stream()
                .filter(entry -> entry.lastmod() == null && !sitemap.hasMoved(entry))
                .toList(),
            Tier.NONE);
        yield List.of();
      }
      case INCREMENTAL, CHECK -> {
        boolean paid = crawl.job().toolkit().creditsPerPage() > 0;
        List<LedgerEntry> vouched =
            pages.stream().filter(entry -> sitemap.vouchesFor(entry, paid)).toList();
        if (passesSpotCheck(vouched, sitemap.isSilent() && !paid)) {
          confirm(vouched, Tier.SITEMAP);
        }
        yield unsettled().stream()
            .filter(entry -> HeadTier.canTest(entry) && !sitemap.singlesOut(entry))
            .toList();
      }
    };
  }

  /**
   * Tests the pages that have gone longest without a word from the site, so that in time all are.
   *
   * @param mayScrape whether a page without validators is worth a scrape
   */
  private boolean passesSpotCheck(List<LedgerEntry> vouched, boolean mayScrape) {
    List<LedgerEntry> sample =
        vouched.stream()
            .filter(entry -> mayScrape || HeadTier.canTest(entry))
            .sorted(Comparator.comparing(LedgerEntry::checkedAt).thenComparing(LedgerEntry::url))
            .limit(SPOT_CHECKS)
            .toList();
    for (LedgerEntry entry : sample) {
      if (HeadTier.canTest(entry) && heads.isUnchanged(entry)) {
        crawl.recorder().confirm(entry.url(), Tier.HEAD);
      } else if (!scrapesTheSame(entry)) {
        return false;
      }
    }
    return true;
  }

  /** A changed validator proves no lie, since many deploys change them all. */
  private boolean scrapesTheSame(LedgerEntry entry) {
    if (crawl.job().toolkit().creditsPerPage() > 0) {
      return false;
    }
    Scraping scraping = crawl.job().order().recipe().scraping();
    String key = UrlKey.of(entry.url());
    Extraction outcome =
        crawl
            .job()
            .toolkit()
            .extractor()
            .extract(
                new ExtractRequest(
                    entry.url(),
                    Validators.NONE,
                    scraping.selector(),
                    scraping.rawHtml(),
                    null,
                    target -> UrlKey.of(target.toString()).equals(key),
                    crawl.patientPacer()));
    if (!(outcome instanceof Extraction.Extracted extracted)) {
      return false;
    }
    crawl.recorder().record(entry.url(), extracted, 1);
    return extracted.page().id().equals(entry.stored().orElseThrow().page());
  }

  /** The known pages that are still wanted and have no entry in this job. */
  private List<LedgerEntry> unsettled() {
    return crawl.ask(
        frontier ->
            crawl.knownEntries().stream()
                .filter(
                    entry ->
                        entry.stored().isPresent() && crawl.ledger().entry(entry.url()).isEmpty())
                .filter(entry -> frontier.isUrgent(entry.url()) || frontier.wants(entry.url()))
                .filter(entry -> !crawl.isUrgent(entry.url()))
                .toList());
  }

  private void confirm(List<LedgerEntry> entries, Tier tier) {
    entries.stream()
        .filter(entry -> crawl.ledger().entry(entry.url()).isEmpty())
        .forEach(entry -> crawl.recorder().confirm(entry.url(), tier));
  }

  private void inParallel(Runnable work) throws InterruptedException {
    int threads = crawl.manners().concurrency();
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      for (Future<Object> done :
          pool.invokeAll(Collections.nCopies(threads, Executors.callable(work)))) {
        done.get();
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException fault
          ? fault
          : new IllegalStateException(e.getCause());
    } finally {
      pool.shutdownNow();
    }
  }
}
