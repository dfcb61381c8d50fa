package dev.blz.activities.crawl.plan;

import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.discovery.frontier.Visits;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.extract.firecrawl.FirecrawlExtractor;
import dev.blz.library.jobs.Plan;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Selection;
import dev.blz.library.source.Strategy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Works out the plan that a user is shown. */
public final class PlanBuilder {
  /** The typical time to fetch and convert a page. Rendering takes about ten times as long. */
  private static final Duration PLAIN_PAGE = Duration.ofMillis(200);

  private static final Duration RENDERED_PAGE = Duration.ofSeconds(2);

  private PlanBuilder() {}

  /** The plan for a surveyed site, given what has been visited so far. */
  static Plan of(
      JobSpec spec,
      Survey survey,
      Visits visits,
      Extractor.Capabilities extractor,
      int creditsSpent) {
    if (spec.indexOnly() || survey.strategy() == Strategy.FULL) {
      return Plan.withoutScraping(survey.strategy(), survey.notes());
    }
    Selection selection = spec.recipe().selection();
    Frontier frontier = new Frontier(survey, selection, visits);
    int pages = frontier.keptCount() + frontier.remainingCount();
    Survey.IndexGap offer = survey.offer();
    List<String> notes = new ArrayList<>(survey.notes());
    if (frontier.discoveredCount() > selection.limit()) {
      notes.add(
          "Only %d of %d pages are taken, shared among the site's sections; raise --limit for the rest."
              .formatted(selection.limit(), frontier.discoveredCount()));
    } else if (frontier.followsLinks()) {
      notes.add(
          "Links may lead to more pages, up to the limit of %d.".formatted(selection.limit()));
    }
    return new Plan(
        survey.strategy(),
        pages,
        creditsSpent + estimateCredits(frontier, extractor),
        estimateSeconds(
            frontier.remainingCount(), spec.recipe().scraping(), survey.crawlDelay(), extractor),
        frontier.groups(),
        survey.scope().describe(),
        extractor.name(),
        selection.limit(),
        offer == null ? null : new Plan.Offer(offer.reason(), offer.pages(), selection.expand()),
        notes);
  }

  /** Estimates how long it takes to scrape that many pages. */
  public static long estimateSeconds(
      int pages, Scraping scraping, Duration crawlDelay, Extractor.Capabilities extractor) {
    // The auto extractor can run scripts, but does so only for the rare page that needs it.
    boolean renders =
        scraping.extractor() == ExtractorChoice.BROWSER
            || extractor.name().equals(FirecrawlExtractor.NAME);
    Duration each = (renders ? RENDERED_PAGE : PLAIN_PAGE).dividedBy(scraping.concurrency());
    Duration interval = Collections.max(List.of(each, scraping.delay(), crawlDelay));
    return 1 + interval.multipliedBy(pages).toSeconds();
  }

  private static int estimateCredits(Frontier frontier, Extractor.Capabilities extractor) {
    return extractor.creditsPerPage() == 0
        ? 0
        : Math.min(
            frontier.remainingCount() * extractor.creditsPerPage(),
            frontier.pending().stream().mapToInt(extractor::creditsFor).sum());
  }
}
