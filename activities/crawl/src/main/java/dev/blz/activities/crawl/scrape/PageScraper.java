package dev.blz.activities.crawl.scrape;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.crawl.scrape.ScrapeCoordinator.Assignment;
import dev.blz.activities.crawl.scrape.ScrapeCoordinator.Attempt;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.pacing.PermitDeniedException;
import dev.blz.library.error.BlzException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes one attempt at one page, and delivers the outcome to the coordinator. */
public final class PageScraper {
  private static final Logger LOG = LoggerFactory.getLogger(PageScraper.class);

  private final ScrapeCoordinator coordinator;
  private final BiFunction<String, Assignment, Extractor> extractors;
  private final ScheduledExecutorService timer;
  private final Map<PageOfJob, FutureTask<ScrapeResult>> running = new ConcurrentHashMap<>();

  private record PageOfJob(String jobId, String url) {}

  /**
   * @param extractors gives the extractor of a job, by the job's id
   * @param timer renews permits; a stopping worker shuts it down before it cancels any request
   */
  public PageScraper(
      ScrapeCoordinator coordinator,
      BiFunction<String, Assignment, Extractor> extractors,
      ScheduledExecutorService timer) {
    this.coordinator = coordinator;
    this.extractors = extractors;
    this.timer = timer;
  }

  /**
   * A worker that has slept has missed its heartbeats, so Temporal sends it again the pages that it
   * is still fetching. Such a call shares the result of the running one, and makes no request.
   */
  public ScrapeResult scrape(String jobId, String url) throws InterruptedException {
    PageOfJob page = new PageOfJob(jobId, url);
    FutureTask<ScrapeResult> own = new FutureTask<>(() -> scrapeOnce(jobId, url));
    FutureTask<ScrapeResult> shared = requireNonNullElse(running.putIfAbsent(page, own), own);
    try {
      shared.run(); // This returns at once if another thread is running it.
      return shared.get();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException fault ? fault : new IllegalStateException(e);
    } finally {
      running.remove(page, own);
    }
  }

  private ScrapeResult scrapeOnce(String jobId, String url) {
    try {
      Assignment assignment = coordinator.begin(jobId, url).orElse(null);
      return assignment == null
          ? coordinator.resultOf(jobId, url)
          : attempt(jobId, url, assignment)
              .map(attempt -> coordinator.complete(jobId, url, attempt))
              .orElse(ScrapeResult.HELD_BACK);
    } catch (PermitDeniedException coordinatorUnreachable) {
      return ScrapeResult.HELD_BACK;
    }
  }

  /** Empty if nothing was learnt about the page. */
  private Optional<Attempt> attempt(String jobId, String url, Assignment assignment) {
    Extractor extractor;
    try {
      extractor = extractors.apply(jobId, assignment);
    } catch (BlzException unavailable) {
      Extraction halted = new Extraction.Halted(unavailable.problem());
      return Optional.of(new Attempt(halted, "none", Duration.ZERO, Duration.ZERO));
    }
    PermitPacer pacer = new PermitPacer(coordinator, jobId, url, timer);
    long began = System.nanoTime();
    Extraction outcome;
    try {
      outcome = extract(extractor, request(url, assignment, pacer));
    } catch (PermitDeniedException heldBack) {
      coordinator.abandon(jobId, url);
      return Optional.empty();
    }
    if (timer.isShutdown()) {
      // The worker is stopping and may have cut the request short, which is no fault of the page.
      return Optional.empty();
    }
    Duration working = Duration.ofNanos(System.nanoTime() - began).minus(pacer.waiting());
    return Optional.of(
        new Attempt(outcome, extractor.capabilities().name(), working, pacer.fetching()));
  }

  /** A redirect to another page is not followed, since only the frontier knows if it is wanted. */
  public static ExtractRequest request(String url, Assignment assignment, Pacer pacer) {
    ExtractRequest request =
        ExtractRequest.forCrawl(url, assignment.scraping(), pacer)
            .withChangeDetection(assignment.known(), assignment.trackingTag());
    return assignment.needsLinks() ? request : request.textOnly();
  }

  private static Extraction extract(Extractor extractor, ExtractRequest request) {
    try {
      return extractor.extract(request);
    } catch (PermitDeniedException heldBack) {
      throw heldBack;
    } catch (BlzException badSetting) {
      return new Extraction.Halted(badSetting.problem());
    } catch (RuntimeException | StackOverflowError fault) {
      LOG.warn("The extractor failed on a page", fault);
      return new Extraction.Failed(FetchFailure.permanent("the extractor failed: " + fault), 0);
    }
  }
}
