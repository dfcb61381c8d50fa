package dev.blz.activities.crawl.scrape;

import dev.blz.activities.crawl.scrape.ScrapeDesk.Assignment;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.pacing.PermitDeniedException;
import dev.blz.activities.web.UrlKey;
import dev.blz.library.error.BlzException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes one attempt at one page for a desk. */
public final class PageScraper {
  private static final Logger LOG = LoggerFactory.getLogger(PageScraper.class);

  private final ScrapeDesk desk;
  private final BiFunction<String, Assignment, Extractor> extractors;
  private final ScheduledExecutorService timer;

  /**
   * @param extractors gives the extractor of a job, by its id
   * @param timer is shut down first when the worker stops
   */
  public PageScraper(
      ScrapeDesk desk,
      BiFunction<String, Assignment, Extractor> extractors,
      ScheduledExecutorService timer) {
    this.desk = desk;
    this.extractors = extractors;
    this.timer = timer;
  }

  /** Returns when to try the page again, if the failure was one that may pass. */
  public Optional<Duration> scrape(String jobId, String url) {
    try {
      return attempt(jobId, url);
    } catch (PermitDeniedException deskIsAway) {
      return Optional.empty();
    }
  }

  private Optional<Duration> attempt(String jobId, String url) {
    Optional<Assignment> assignment = desk.begin(jobId, url);
    if (assignment.isEmpty()) {
      return Optional.empty();
    }
    Extractor extractor;
    try {
      extractor = extractors.apply(jobId, assignment.get());
    } catch (BlzException lacking) {
      var unused =
          desk.deliver(
              jobId,
              url,
              new ScrapeDesk.Attempt(
                  new Extraction.Halted(lacking.problem()), "none", Duration.ZERO, Duration.ZERO));
      return Optional.empty();
    }
    PermitPacer pacer = new PermitPacer(desk, jobId, url, timer);
    long began = System.nanoTime();
    Extraction outcome;
    try {
      outcome = extract(extractor, request(url, assignment.get(), pacer));
    } catch (PermitDeniedException heldBack) {
      desk.abandon(jobId, url);
      return Optional.empty();
    }
    if (timer.isShutdown()) {
      // Stopping has cut the request short, which says nothing about the page.
      return Optional.empty();
    }
    Duration working = Duration.ofNanos(System.nanoTime() - began).minus(pacer.waiting());
    long retry =
        desk.deliver(
            jobId,
            url,
            new ScrapeDesk.Attempt(
                outcome, extractor.capabilities().name(), working, pacer.fetching()));
    return retry == ScrapeDesk.NO_RETRY ? Optional.empty() : Optional.of(Duration.ofMillis(retry));
  }

  /** A redirect to another page goes through the frontier, which knows if that page is wanted. */
  private static ExtractRequest request(String url, Assignment terms, Pacer pacer) {
    String key = UrlKey.of(url);
    return new ExtractRequest(
        url,
        terms.known(),
        terms.scraping().selector(),
        terms.scraping().rawHtml(),
        terms.trackingTag(),
        target -> UrlKey.of(target.toString()).equals(key),
        pacer,
        terms.needsLinks());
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
      return new Extraction.Failed(
          FetchFailure.of(FetchFailure.Kind.PERMANENT, "the extractor failed: " + fault), 0);
    }
  }
}
