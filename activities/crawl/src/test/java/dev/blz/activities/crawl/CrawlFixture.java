package dev.blz.activities.crawl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.blz.activities.crawl.job.JobMetrics;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.activities.crawl.job.RunningTasks;
import dev.blz.activities.crawl.plan.Planner;
import dev.blz.activities.crawl.publish.Assembler;
import dev.blz.activities.crawl.publish.PartialIndexer;
import dev.blz.activities.crawl.publish.RevisionWriter;
import dev.blz.activities.crawl.publish.SourceOwnership;
import dev.blz.activities.crawl.scrape.BatchClaimer;
import dev.blz.activities.crawl.scrape.HeldPermits;
import dev.blz.activities.crawl.scrape.LocalScrapeCoordinator;
import dev.blz.activities.crawl.scrape.PageScraper;
import dev.blz.activities.crawl.state.Crawls;
import dev.blz.activities.crawl.temporal.ActivityRunner;
import dev.blz.activities.crawl.temporal.LedgerActivitiesImpl;
import dev.blz.activities.crawl.temporal.LibraryActivitiesImpl;
import dev.blz.activities.crawl.temporal.ScrapeActivitiesImpl;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.fetch.pacing.HostThrottles;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.jobs.SyncReport;
import dev.blz.library.settings.Home;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import dev.blz.library.store.Library;
import dev.blz.library.store.PageRef;
import dev.blz.library.write.LibraryWriter;
import dev.blz.workflows.contract.Ending;
import dev.blz.workflows.contract.LedgerActivities;
import dev.blz.workflows.contract.LedgerActivities.Batch;
import dev.blz.workflows.contract.LedgerActivities.Phase;
import dev.blz.workflows.contract.LibraryActivities;
import dev.blz.workflows.contract.ScrapeActivities;
import dev.blz.workflows.contract.Work;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.temporal.failure.ApplicationFailure;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * The real activities over a real library and a site on loopback. It calls them in the order in
 * which the workflows do, one at a time and without Temporal.
 */
@Timeout(120)
abstract class CrawlFixture {
  static final String ALIAS = "docs";
  static final Preapproval APPROVED = Preapproval.NONE.withApproval(true);

  /** The numbered pages and the home page. A survey samples only a few of them. */
  static final int PAGES = 21;

  final EditableSite site = new EditableSite(PAGES - 1);
  final ManualClock clock = new ManualClock();
  final Map<String, String> environment =
      new HashMap<>(Map.of("BLZ_FIRECRAWL_DETECT_URL", "off", "BLZ_BROWSER_BINARY", "off"));
  Recipe recipe = Recipe.of(Origin.of(Origin.Kind.SITE, site.home()));

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  LibraryWriter writer;
  private Crawls crawls;
  private ActivityRunner runner;
  private LocalScrapeCoordinator coordinator;
  Home home;
  Library library;
  Jobs jobs;
  LedgerActivities ledger;
  LibraryActivities steps;
  ScrapeActivities scrapes;

  @BeforeEach
  void openLibrary(@TempDir Path folder) {
    home = Home.under(folder);
    library = Library.open(home);
    writer = LibraryWriter.lock(library);
    startWorker();
  }

  @AfterEach
  void closeLibrary() {
    timer.shutdownNow();
    crawls.close();
    jobs.close();
    writer.close();
    library.close();
    site.close();
  }

  private void startWorker() {
    jobs = new Jobs(home, clock);
    HostThrottles throttles = new HostThrottles(clock);
    JobMetrics metrics = new JobMetrics(new SimpleMeterRegistry());
    crawls = new Crawls(jobs, writer, throttles, metrics, clock);
    runner = new ActivityRunner(new RunningTasks(), timer, () -> () -> {});
    var ownership = new SourceOwnership(writer, jobs, crawls, metrics, clock);
    var claimer = new BatchClaimer(throttles, clock);
    var planner = new Planner(library, crawls, throttles, metrics, clock);
    var revisions = new RevisionWriter(writer, metrics, clock);
    var assembler = new Assembler(library, crawls, revisions);
    var indexer = new PartialIndexer(library, revisions, assembler);
    coordinator =
        new LocalScrapeCoordinator(writer.id(), crawls, throttles, new HeldPermits(clock), metrics);

    ledger =
        new LedgerActivitiesImpl(
            runner, jobs, crawls, claimer, ownership, (alias, id) -> Optional.empty(), job -> {});
    steps =
        new LibraryActivitiesImpl(runner, jobs, crawls, writer, planner, indexer, assembler, clock);
    scrapes = newScrapeWorker();
  }

  ScrapeActivities newScrapeWorker() {
    var scraper =
        new PageScraper(coordinator, (id, assignment) -> jobs.get(id).clients().extractor(), timer);
    return new ScrapeActivitiesImpl(scraper, runner);
  }

  /** Loses everything that the worker holds in memory. */
  void restartWorker() {
    crawls.close();
    jobs.close();
    startWorker();
  }

  void limitTo(int pages) {
    recipe = recipe.withSelection(new Selection(List.of(), List.of(), Map.of(), pages, 5, false));
  }

  JobSpec spec(Preapproval preapproval) {
    return JobSpec.crawl(ALIAS, recipe, SiteAccess.to(site.home()), environment, preapproval);
  }

  String create(JobSpec spec) {
    // Jobs are ordered by the time of their creation.
    clock.advance(Duration.ofSeconds(1));
    return jobs.create(spec, null).id();
  }

  /** Takes a job up to the point where it would scrape its first page. */
  String start(JobSpec spec) {
    String job = create(spec);
    steps.survey(job);
    Work work = ledger.prepare(job);
    ledger.announce(job, Phase.CRAWLING, null, 0);
    boolean more = work == Work.SCRAPE && spec.sync() != null;
    while (more) {
      more = steps.checkKnownPages(job);
    }
    return job;
  }

  String startCrawl() {
    return start(spec(APPROVED));
  }

  Batch claim(String job) {
    return ledger.claim(job, List.of());
  }

  /** Scrapes one page, with the retries that Temporal would make. */
  void scrape(String job, String url) {
    try {
      scrapes.scrape(job, url);
    } catch (ApplicationFailure failure) {
      switch (failure.getType()) {
        case ScrapeActivities.PAGE_FAILED -> {
          clock.advance(ScrapeActivities.FIRST_RETRY_DELAY);
          scrape(job, url);
        }
        case ScrapeActivities.PAGE_LOST, ScrapeActivities.PAGE_POSTPONED -> {}
        default -> throw failure;
      }
    }
  }

  /** Scrapes until a claim gives no page, and returns that claim. */
  Batch scrapeAll(String job) {
    while (true) {
      Batch batch = claim(job);
      if (batch.urls().isEmpty()) {
        return batch;
      }
      batch.urls().forEach(url -> scrape(job, url));
    }
  }

  void commit(String job) {
    clock.advance(Duration.ofSeconds(2));
    steps.commit(job);
  }

  JobReport finish(String job) {
    if (jobs.get(job).work() == Work.SCRAPE) {
      assertThat(scrapeAll(job).finished()).isTrue();
    } else if (jobs.get(job).work() == Work.READ) {
      steps.read(job);
    }
    steps.assemble(job);
    ledger.end(job, new Ending(Ending.Outcome.COMPLETED, false, null));
    return report(job);
  }

  JobReport cancel(String job, boolean discard) {
    if (!discard) {
      steps.assemblePartial(job);
    }
    ledger.end(job, new Ending(Ending.Outcome.CANCELLED, discard, null));
    return report(job);
  }

  JobReport crawl() {
    return finish(startCrawl());
  }

  /** Runs a whole sync, after which the site's log holds only that sync's requests. */
  SyncReport sync(SyncMode mode) {
    site.http.forgetRequests();
    return finish(start(spec(APPROVED).asSync(mode))).sync();
  }

  /** The report as another process would read it. */
  JobReport report(String job) {
    return new JobStore(home.library()).get(job);
  }

  List<String> publishedUrls() {
    return library.pages(ALIAS).stream().map(PageRef::url).toList();
  }

  static void assertFailsWith(ErrorCode code, Runnable activity) {
    assertThatThrownBy(activity::run)
        .isInstanceOfSatisfying(
            ApplicationFailure.class,
            failure -> {
              assertThat(failure.getType()).isEqualTo(code.name());
              assertThat(failure.isNonRetryable()).isTrue();
            });
  }
}
