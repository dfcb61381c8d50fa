package dev.blz.activities.crawl.walk;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.ledger.Ledger;
import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.crawl.ledger.LedgerEntry.Tier;
import dev.blz.activities.crawl.ledger.PackedLinks;
import dev.blz.activities.discovery.frontier.Visit;
import dev.blz.activities.discovery.scope.TextHash;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.web.Link;
import dev.blz.library.jobs.PageError;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes the final outcome of each URL: its page to the library, then its entry to the ledger. */
public final class VisitRecorder {
  private final Job job;
  private final Ledger ledger;
  private final Optional<Ledger> known;
  private final Workshop workshop;

  VisitRecorder(Job job, Ledger ledger, Optional<Ledger> known, Workshop workshop) {
    this.job = job;
    this.ledger = ledger;
    this.known = known;
    this.workshop = workshop;
  }

  /** Records any outcome but a failure that is worth another attempt. */
  public void record(String url, Extraction outcome, int attempts) {
    if (outcome instanceof Extraction.NotModified) {
      confirm(url, Tier.SCRAPE);
      workshop.telemetry().pagePassed(job, url, "unchanged");
    } else if (outcome instanceof Extraction.Failed failed) {
      fail(
          new PageError(url, failed.failure().message(), attempts),
          failed.failure().kind() == FetchFailure.Kind.GONE);
    } else if (outcome instanceof Extraction.Extracted extracted) {
      store(url, extracted);
    } else if (outcome instanceof Extraction.Rejected rejected) {
      reject(new PageError(url, rejected.detail(), attempts), rejected);
    } else {
      add(url, visitOf(outcome), null, List.of(), List.of());
      workshop.telemetry().pagePassed(job, url, "moved");
    }
  }

  /** The visit of a URL that gave an answer of its own. */
  static Visit visitOf(Extraction answer) {
    if (answer instanceof Extraction.Extracted extracted) {
      return stored(extracted, extracted.page().id());
    }
    return answer instanceof Extraction.Rejected rejected
        ? new Visit.Skipped(rejected.detail())
        : new Visit.Moved(((Extraction.Moved) answer).target());
  }

  private static Visit.Stored stored(Extraction.Extracted extracted, PageId id) {
    Page page = extracted.page();
    return new Visit.Stored(
        page.url(),
        id,
        page.title(),
        TextHash.of(page),
        extracted.canonicalUrl(),
        page.metadata().language(),
        extracted.validators());
  }

  static List<Link> linksOf(Extraction answer) {
    if (answer instanceof Extraction.Extracted extracted) {
      return extracted.links();
    }
    return answer instanceof Extraction.Rejected rejected ? rejected.links() : List.of();
  }

  /** Takes over what the last job found at the URL, which {@code tier} shows to be current. */
  public void confirm(String url, Tier tier) {
    LedgerEntry old = knownEntry(url).orElseThrow();
    boolean siteWasAsked = tier == Tier.HEAD || tier == Tier.SCRAPE;
    LedgerEntry entry =
        siteWasAsked
            ? new LedgerEntry(
                old.url(),
                old.visit(),
                tier,
                lastmod(url),
                workshop.clock().instant(),
                null,
                List.of())
            : new LedgerEntry(
                old.url(), old.visit(), tier, old.lastmod(), old.checkedAt(), null, List.of());
    ledger.record(entry, known.orElseThrow().packedLinks(url));
  }

  /** What the job that made the current revision found at the URL. */
  public Optional<LedgerEntry> knownEntry(String url) {
    return known.flatMap(last -> last.entry(url));
  }

  private void store(String url, Extraction.Extracted extracted) {
    boolean keeps = job.order().sync() != SyncMode.CHECK;
    PageId id =
        keeps ? workshop.writer().store(job.alias(), extracted.page()) : extracted.page().id();
    if (keeps && extracted.original() != null) {
      workshop.notes(job).saveOriginal(id, extracted.original());
    }
    add(url, stored(extracted, id), null, extracted.warnings(), extracted.links());
    workshop.telemetry().pageStored(job, url, extracted.bytes());
  }

  private void reject(PageError error, Extraction.Rejected rejected) {
    boolean keptOldCopy = keepLastGoodCopy(error);
    if (!keptOldCopy) {
      add(
          error.url(),
          visitOf(rejected),
          hidesAPage(rejected) ? error : null,
          List.of(),
          rejected.links());
    }
    if (keptOldCopy || hidesAPage(rejected)) {
      workshop.telemetry().pageFailed(job, error);
    } else {
      workshop.telemetry().pagePassed(job, error.url(), "skipped");
    }
  }

  /** Whether an answer stands where a page should be, so that the user must hear of it. */
  private static boolean hidesAPage(Extraction.Rejected rejected) {
    return switch (rejected.reason()) {
      case SHELL, ERROR_PAGE, CHALLENGE -> true;
      case NOT_TEXT, EMPTY -> false;
    };
  }

  private void fail(PageError error, boolean gone) {
    if (gone || !keepLastGoodCopy(error)) {
      add(
          error.url(),
          new Visit.Failed(error.error(), error.attempts(), gone),
          null,
          List.of(),
          List.of());
    }
    workshop.telemetry().pageFailed(job, error);
  }

  /** Without a {@code lastmod}, so that the next sync asks the site again. */
  private boolean keepLastGoodCopy(PageError error) {
    Optional<LedgerEntry> good = knownEntry(error.url()).filter(old -> old.stored().isPresent());
    good.ifPresent(
        old ->
            ledger.record(
                new LedgerEntry(
                    old.url(), old.visit(), Tier.SCRAPE, null, old.checkedAt(), error, List.of()),
                known.orElseThrow().packedLinks(old.url())));
    return good.isPresent();
  }

  private void add(
      String url, Visit visit, @Nullable PageError error, List<String> warnings, List<Link> links) {
    ledger.record(
        new LedgerEntry(
            url, visit, Tier.SCRAPE, lastmod(url), workshop.clock().instant(), error, warnings),
        PackedLinks.of(links));
  }

  private @Nullable String lastmod(String url) {
    return job.survey().get().lastmod(url).orElse(null);
  }
}
