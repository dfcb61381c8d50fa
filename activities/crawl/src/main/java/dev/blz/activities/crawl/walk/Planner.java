package dev.blz.activities.crawl.walk;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.SiteClients;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.discovery.survey.SurveyRequest;
import dev.blz.activities.discovery.survey.Surveyor;
import dev.blz.activities.embedding.Embedding;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.fetch.pacing.HostThrottle;
import dev.blz.activities.fetch.pacing.HostThrottles;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.jobs.Plan;
import dev.blz.library.jobs.Progress;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Selection;
import dev.blz.library.source.Strategy;
import dev.blz.workflows.contract.Work;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Looks at a job's origin and makes its plan. */
public final class Planner {
  private final Workshop workshop;
  private final Crawls crawls;

  public Planner(Workshop workshop, Crawls crawls) {
    this.workshop = workshop;
    this.crawls = crawls;
  }

  /** The plan of a job, made once. It is approved if the user's consent covers it. */
  public Plan plan(Job job) {
    Plan made = job.report().plan();
    if (made != null) {
      return made;
    }
    workshop.telemetry().started(job);
    if (job.order().sync() != null) {
      takeCurrentRecipe(job);
    }
    if (job.order().recipe().origin().kind() == Origin.Kind.SITE && job.survey().find().isEmpty()) {
      survey(job);
    }
    return replan(job);
  }

  /** Makes the plan again from the stored survey, as after a change of selection. */
  public Plan replan(Job job) {
    readRobotsOfChosenHosts(job);
    JobSpec order = job.order();
    Plan plan = draft(job).withMoreNotes(notesOnVectors(order, job.settings()));
    if (order.sync() == null) {
      CreditBudget.require(order.consent(), plan.estimatedCredits());
    }
    job.orderFile().change(current -> current.decided(current.consent().covers(plan)));
    crawls.forget(job);
    job.edit(
        report -> {
          report.plan = plan;
          report.progress = new Progress(plan.estimatedPages(), 0, 0, 0, 0, 0);
        });
    return plan;
  }

  /** The plan of an order that is no job, made without the library. */
  public static Plan preview(JobSpec order, Settings settings) {
    return draft(order, settings).withMoreNotes(notesOnVectors(order, settings));
  }

  private static List<String> notesOnVectors(JobSpec order, Settings settings) {
    return order.recipe().semantic() && order.sync() == null
        ? Embedding.planNotes(settings)
        : List.of();
  }

  private static Plan draft(JobSpec order, Settings settings) {
    if (order.recipe().origin().kind() != Origin.Kind.SITE) {
      return Plan.withoutScraping(Strategy.FILES, List.of());
    }
    Path scratch = scratchFolder();
    try (SiteClients toolkit = order.toolkit(settings)) {
      SampledPages samples = new SampledPages();
      Survey survey =
          surveyor(order, settings, toolkit, new HostThrottles(Clock.systemUTC()))
              .survey(request(order, scratch, null, null, Instant.now()), samples);
      Plan plan =
          PlanBuilder.of(
              order, survey, samples.asSeenBy(toolkit), toolkit.extractor().capabilities(), 0);
      CreditBudget.require(order.consent(), plan.estimatedCredits());
      return plan;
    } finally {
      AtomicFiles.deleteTree(scratch);
    }
  }

  private static Path scratchFolder() {
    try {
      return Files.createTempDirectory("blz-plan");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Plan draft(Job job) {
    Optional<Survey> survey = job.survey().find();
    if (survey.isEmpty()) {
      return Plan.withoutScraping(Strategy.FILES, List.of());
    }
    Extractor.Capabilities extractor = job.toolkit().extractor().capabilities();
    if (job.order().sync() != null || job.work() != Work.SCRAPE) {
      return PlanBuilder.of(job.order(), survey.get(), new SampledPages(), extractor, 0);
    }
    crawls.forget(job);
    Crawl crawl = crawls.of(job);
    job.saveSkipped(crawl.tally().skipped());
    return PlanBuilder.of(
        job.order(), survey.get(), crawl.ledger(), extractor, crawl.budget().used());
  }

  private void readRobotsOfChosenHosts(Job job) {
    Selection selection = job.order().recipe().selection();
    job.survey()
        .find()
        .filter(survey -> survey.lacksRobotsFor(selection))
        .ifPresent(
            survey ->
                job.survey()
                    .save(
                        surveyor(job.order(), job.settings(), job.toolkit(), workshop.gates())
                            .extend(survey, selection)));
  }

  /** A sync may have queued behind the job that made the source what it now is. */
  private void takeCurrentRecipe(Job job) {
    Recipe recipe = workshop.library().get(job.alias()).facts().recipe();
    // With its notes lost, nothing says that it was the user who typed the address.
    SiteAccess stored =
        workshop
            .notes(job)
            .access()
            .orElseGet(() -> new SiteAccess(recipe.origin().location(), List.of(), false));
    job.orderFile()
        .change(
            order ->
                order.withSource(
                    recipe,
                    order.access().headers().isEmpty()
                        ? stored
                        : new SiteAccess(
                            stored.typedUrl(), order.access().headers(), stored.trustTypedHost())));
    job.releaseTools();
  }

  private void survey(Job job) {
    JobSpec order = job.order();
    Optional<Survey> previous =
        order.sync() == null ? Optional.empty() : workshop.notes(job).survey();
    if (order.sync() == SyncMode.PAGES && previous.isPresent()) {
      job.survey().save(previous.get());
      return;
    }
    boolean refetch =
        order.sync() == SyncMode.FULL || workshop.library().pages(job.alias()).isEmpty();
    Survey base = previous.map(survey -> refetch ? withoutFullText(survey) : survey).orElse(null);
    SiteClients toolkit = job.toolkit();
    SampledPages samples = new SampledPages();
    SurveyRequest request =
        request(order, job.workFolder(), base, map(job).orElse(null), workshop.clock().instant());
    job.survey()
        .save(surveyor(order, job.settings(), toolkit, workshop.gates()).survey(request, samples));
    if (order.sync() == null && job.work() == Work.SCRAPE) {
      samples.asSeenBy(toolkit).recordWith(crawls.of(job).recorder());
    }
  }

  /** So that the site is asked for its {@code llms-full.txt} without conditions. */
  private static Survey withoutFullText(Survey site) {
    return new Survey(
        site.strategy(),
        site.name(),
        site.summary(),
        site.scope(),
        site.index(),
        null,
        site.sitemap(),
        site.robots(),
        site.crawlDelay(),
        site.probeUrl(),
        site.notFound(),
        site.offer(),
        site.sitemapFiles(),
        site.notes());
  }

  /** A map is paid for before there is a plan to show, so it needs approval beforehand. */
  private static Optional<Function<String, List<String>>> map(Job job) {
    int price = job.toolkit().creditsPerPage();
    boolean allowed = price == 0 || job.order().sync() != null || job.order().consent().approved();
    return job.toolkit()
        .map()
        .filter(map -> allowed)
        .map(
            map ->
                url -> {
                  CreditBudget.require(job.order().consent(), price);
                  new CreditBudget(job).settle(url, price);
                  return map.apply(url);
                });
  }

  private static SurveyRequest request(
      JobSpec order,
      Path scratch,
      @Nullable Survey previous,
      @Nullable Function<String, List<String>> map,
      Instant now) {
    Recipe recipe = order.recipe();
    if (order.indexOnly()) {
      recipe =
          new Recipe(
              recipe.origin(),
              Strategy.INDEX,
              recipe.selection(),
              recipe.scraping(),
              recipe.semantic());
    }
    return new SurveyRequest(recipe, scratch, previous, now, map);
  }

  private static Surveyor surveyor(
      JobSpec order, Settings settings, SiteClients toolkit, HostThrottles gates) {
    Scraping scraping = order.recipe().scraping();
    Pacer pacer = gates.patient(new HostThrottle.Manners(scraping.concurrency(), scraping.delay()));
    return new Surveyor(settings, toolkit.fetcher(), toolkit.freeExtractor(), pacer);
  }
}
