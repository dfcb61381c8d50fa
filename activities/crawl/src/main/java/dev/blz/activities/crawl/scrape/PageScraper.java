package dev.blz.activities.crawl.scrape;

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
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes one attempt at one page, and delivers the outcome to the coordinator.
 *
 * @param extractors gives the extractor of a job, by the job's id
 * @param timer renews permits; a stopping worker shuts it down before it cancels any request
 */
public record PageScraper(
    ScrapeCoordinator coordinator,
    BiFunction<String, Assignment, Extractor> extractors,
    ScheduledExecutorService timer) {
  private static final Logger LOG = LoggerFactory.getLogger(PageScraper.class);

  /** Returns how long to wait before a retry, if the page failed and deserves one. */
  public Optional<Duration> scrape(String jobId, String url) {
    try {
      return coordinator
          .begin(jobId, url)
          .flatMap(assignment -> attempt(jobId, url, assignment))
          .map(attempt -> coordinator.deliver(jobId, url, attempt))
          .filter(millis -> millis != ScrapeCoordinator.NO_RETRY)
          .map(Duration::ofMillis);
    } catch (PermitDeniedException coordinatorUnreachable) {
      return Optional.empty();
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
