package dev.blz.activities.crawl.state;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobMetrics;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.ledger.Ledger;
import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.crawl.notes.SourceNotes;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.fetch.pacing.HostThrottle;
import dev.blz.activities.fetch.pacing.HostThrottles;
import dev.blz.library.jobs.WaitReason;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Scraping;
import dev.blz.library.write.LibraryWriter;
import java.time.Clock;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;

/** Builds each job's {@link Crawl} from its files, and keeps it in memory. */
public final class Crawls implements AutoCloseable {
  private final Map<String, Crawl> loaded = new ConcurrentHashMap<>();
  private final Jobs jobs;
  private final LibraryWriter writer;
  private final HostThrottles throttles;
  private final JobMetrics metrics;
  private final Clock clock;

  public Crawls(
      Jobs jobs, LibraryWriter writer, HostThrottles throttles, JobMetrics metrics, Clock clock) {
    this.jobs = jobs;
    this.writer = writer;
    this.throttles = throttles;
    this.metrics = metrics;
    this.clock = clock;
  }

  /** The job must have its survey, and a sync also its baseline. */
  public Crawl of(Job job) {
    return loaded.computeIfAbsent(job.id(), id -> load(job));
  }

  /** Empty for a job that has ended or was deleted, whose last scrapes may still be running. */
  public Optional<Crawl> ofOpenJob(String jobId) {
    return Optional.ofNullable(loaded.get(jobId))
        .or(() -> jobs.find(jobId).filter(Job::isOpen).map(this::of));
  }

  /** Drops a crawl from memory, so that its next use reads the job's spec and files again. */
  public void unload(Job job) {
    loaded.computeIfPresent(
        job.id(),
        (id, crawl) -> {
          crawl.close();
          return null;
        });
  }

  public void holdBackAll() {
    loaded.values().forEach(Crawl::holdBack);
  }

  private Crawl load(Job job) {
    Survey survey = job.survey().get();
    Scraping scraping = job.spec().recipe().scraping();
    SourceNotes notes = new SourceNotes(writer.library(), job.alias());
    Predicate<LedgerEntry> hasItsPage =
        entry -> entry.stored().map(page -> writer.hasPage(job.alias(), page.page())).orElse(true);
    Optional<Ledger> previous =
        job.isSync() ? Optional.of(notes.openLedger(hasItsPage)) : Optional.empty();
    // Firecrawl's Markdown is its own, and fetching it again would cost credits.
    if (notes.needsReconversion() && scraping.extractor() != ExtractorChoice.FIRECRAWL) {
      previous.ifPresent(Ledger::forgetValidators);
    }
    Ledger ledger =
        new Ledger(job.workFolder().resolve("ledger"), job.isCheck() ? entry -> true : hasItsPage);

    List<String> pinned = job.isSync() ? notes.syncState().pinned() : List.of();
    CrawlFrontier frontier = new CrawlFrontier(job, ledger, pinned, throttles::wakeAll);
    var limits =
        new HostThrottle.Politeness(
            scraping.concurrency(),
            Collections.max(List.of(scraping.delay(), survey.crawlDelay())));
    if (job.report().waitReason().orElse(null) instanceof WaitReason.Throttled throttled) {
      throttles.forUrl(survey.probeUrl()).blockUntil(throttled.until());
    }
    CreditBudget budget = new CreditBudget(job);
    OutageDetector outages = new OutageDetector(job, throttles.blockingPacer(limits), clock);
    return new Crawl(
        job,
        ledger,
        frontier,
        new VisitRecorder(job, ledger, previous, writer, metrics, clock),
        budget,
        new FailurePolicy(outages, throttles, metrics),
        new RequestGate(job, outages, budget, throttles, limits),
        new CommitSchedule(clock));
  }

  @Override
  public void close() {
    loaded.values().forEach(Crawl::close);
  }
}
