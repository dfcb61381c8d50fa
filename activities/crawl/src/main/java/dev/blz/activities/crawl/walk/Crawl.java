package dev.blz.activities.crawl.walk;

import dev.blz.activities.crawl.job.DiskSpace;
import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.SourceBaseline;
import dev.blz.activities.crawl.ledger.Ledger;
import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.pacing.HostThrottle;
import dev.blz.activities.web.UrlKey;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Strategy;
import dev.blz.library.store.PageRef;
import dev.blz.workflows.contract.Obstacle;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A job's walk over its site, as the worker holds it in memory. It is rebuilt from the job's survey
 * and ledger, so losing it loses nothing.
 */
public final class Crawl implements AutoCloseable {
  private final Job job;
  private final Workshop workshop;
  private final Optional<Ledger> known;
  private final Ledger ledger;
  private final VisitRecorder recorder;
  private final Frontier frontier;
  private final CreditBudget budget;
  private final OutageDetector outages;
  private final FailurePolicy failures;
  private final CommitSchedule commits;

  /** By URL key. A copy of the frontier's that the gates can read without this crawl's lock. */
  private final Set<String> urgent = ConcurrentHashMap.newKeySet();

  private final List<String> priorityUrls = new ArrayList<>();
  private final List<String> unusablePriorities;
  private volatile boolean heldBack;
  private volatile @Nullable Problem halt;

  Crawl(Job job, Workshop workshop) {
    this.job = job;
    this.workshop = workshop;
    boolean syncs = job.order().sync() != null;
    known = syncs ? Optional.of(workshop.notes(job).openLedger(this::isStored)) : Optional.empty();
    ledger =
        new Ledger(
            job.workFolder().resolve("ledger"),
            entry -> job.order().sync() == SyncMode.CHECK || isStored(entry));
    recorder = new VisitRecorder(job, ledger, known, workshop);
    frontier = new Frontier(job.survey().get(), job.order().recipe().selection(), ledger);
    budget = new CreditBudget(job);
    outages = new OutageDetector(job, patientPacer(), workshop.clock());
    failures = new FailurePolicy(outages, workshop);
    commits = new CommitSchedule(workshop.clock(), 1);
    if (syncs) {
      frontier.alsoVisit(knownUrls());
      frontier.prioritize(workshop.notes(job).lessons().pinned());
    }
    unusablePriorities =
        job.order().priority().stream()
            .filter(path -> prioritize(List.of(path)).isEmpty())
            .toList();
    Instant throttledUntil =
        job.report().status() == JobStatus.CRAWLING ? job.report().resumesAt() : null;
    if (throttledUntil != null) {
      gate(job.survey().get().probeUrl()).shutUntil(throttledUntil);
    }
  }

  private boolean isStored(LedgerEntry entry) {
    return entry.stored().map(page -> workshop.writer().has(job.alias(), page.page())).orElse(true);
  }

  /** The pages of the revision that a sync starts from, unless the index has dropped them. */
  private List<String> knownUrls() {
    SourceBaseline before = job.takeover().get();
    return before.strategy() == Strategy.FULL
        ? List.of()
        : before.pages().stream()
            .map(PageRef::url)
            .filter(url -> !frontier.droppedFromIndex(url))
            .toList();
  }

  public Job job() {
    return job;
  }

  public Ledger ledger() {
    return ledger;
  }

  /** What the job that made the current revision found; empty outside a sync. */
  public List<LedgerEntry> knownEntries() {
    return known.map(Ledger::entries).orElse(List.of());
  }

  public VisitRecorder recorder() {
    return recorder;
  }

  public CreditBudget budget() {
    return budget;
  }

  public FailurePolicy failures() {
    return failures;
  }

  public CommitSchedule commits() {
    return commits;
  }

  /** Asks the frontier, which only one thread may do at a time. */
  public synchronized <T> T ask(Function<Frontier, T> question) {
    return question.apply(frontier);
  }

  public CrawlSummary tally() {
    return ask(now -> CrawlSummary.of(now, ledger, unusablePriorities));
  }

  /** Makes these the next pages, and gives the URLs that they mean. */
  public List<String> prioritize(List<String> paths) {
    List<String> urls =
        ask(
            now -> {
              List<String> meant = now.prioritize(paths);
              meant.stream().filter(url -> urgent.add(UrlKey.of(url))).forEach(priorityUrls::add);
              return meant;
            });
    workshop.gates().wakeAll();
    return urls;
  }

  public boolean isUrgent(String url) {
    return !urgent.isEmpty() && urgent.contains(UrlKey.of(url));
  }

  /** As {@link #isUrgent}, for asking many times. */
  public BooleanSupplier urgency(String url) {
    String key = UrlKey.of(url);
    return () -> urgent.contains(key);
  }

  public synchronized List<String> priorityUrls() {
    return List.copyOf(priorityUrls);
  }

  /** The priority pages that are yet to be visited. */
  public synchronized List<String> priorityQueue() {
    return priorityUrls.stream().filter(url -> ledger.entry(url).isEmpty()).toList();
  }

  public boolean isSettled(String url) {
    return ledger.entry(url).isPresent();
  }

  /** Records a final outcome. */
  public void settle(String url, Extraction outcome, int attempts) {
    recorder.record(url, outcome, attempts);
    if (outcome instanceof Extraction.Moved moved && isUrgent(url)) {
      urgent.add(UrlKey.of(moved.target()));
    }
    commits.pageArrived(isUrgent(url));
  }

  /** Whether a scrape may make a request now. It never blocks. */
  public boolean wantsRequests() {
    return !heldBack && halt == null && outages.current().isEmpty();
  }

  public void holdBack() {
    heldBack = true;
    workshop.gates().wakeAll();
    commits.hurry();
  }

  void letGo() {
    heldBack = false;
  }

  /** Ends the job at its next claim. */
  public void halt(Problem problem) {
    halt = problem;
    workshop.gates().wakeAll();
  }

  /** What keeps every page from being scraped. */
  Optional<Obstacle> obstacle() {
    Problem problem = halt;
    if (problem != null) {
      throw problem.toException();
    }
    return outages.current().or(() -> DiskSpace.obstacle(job));
  }

  /** Looks again whether the job could go on. */
  public Optional<Obstacle> probe() {
    return DiskSpace.obstacle(job).or(budget::obstacle).or(outages::probe);
  }

  public HostThrottle.Manners manners() {
    Scraping scraping = job.order().recipe().scraping();
    return new HostThrottle.Manners(
        scraping.concurrency(),
        Collections.max(List.of(scraping.delay(), job.survey().get().crawlDelay())));
  }

  public Pacer patientPacer() {
    return workshop.gates().patient(manners());
  }

  HostThrottle gate(String url) {
    return workshop.gates().of(url);
  }

  @Override
  public void close() {
    holdBack();
    ledger.close();
    known.ifPresent(Ledger::close);
  }
}
