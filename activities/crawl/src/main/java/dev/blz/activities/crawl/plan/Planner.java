package dev.blz.activities.crawl.plan;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobMetrics;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.activities.crawl.job.SiteClients;
import dev.blz.activities.crawl.notes.SourceNotes;
import dev.blz.activities.crawl.notices.NoticeProbe;
import dev.blz.activities.crawl.state.Crawl;
import dev.blz.activities.crawl.state.Crawls;
import dev.blz.activities.crawl.state.CreditBudget;
import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.discovery.survey.SurveyRequest;
import dev.blz.activities.discovery.survey.Surveyor;
import dev.blz.activities.embedding.SourceEmbedder;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.fetch.pacing.HostThrottle;
import dev.blz.activities.fetch.pacing.HostThrottles;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.jobs.Plan;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Selection;
import dev.blz.library.source.Strategy;
import dev.blz.library.store.Library;
import dev.blz.workflows.contract.Work;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Surveys a job's origin and makes its plan. */
public record Planner(
    Library library, Crawls crawls, HostThrottles throttles, JobMetrics metrics, Clock clock) {

  /** Makes the plan once, and approves it if the job's {@link Preapproval} covers it. */
  public Plan plan(Job job) {
    Plan stored = job.report().plan();
    if (stored != null) {
      return stored;
    }
    metrics.started(job);
    if (job.isSync()) {
      useCurrentRecipe(job);
    }
    if (job.spec().recipe().origin().kind() == Origin.Kind.SITE && job.survey().find().isEmpty()) {
      survey(job);
    }
    return replan(job);
  }

  /** Makes the plan again from the stored survey, as after a change of selection. */
  public Plan replan(Job job) {
    readRobotsOfChosenHosts(job);
    JobSpec spec = job.spec();
    Plan plan = basePlan(job).withMoreNotes(embeddingNotes(spec, job.settings()));
    if (!job.isSync()) {
      spec.consent().requireWithinCap(plan.estimatedCredits());
    }
    job.specFile().change(current -> current.withDecision(current.consent().covers(plan)));
    crawls.unload(job);
    job.reporter().planned(plan);
    return plan;
  }

  /** The plan of a dry run, which needs neither a job nor the library. */
  public static Plan preview(JobSpec spec, Settings settings) {
    return previewBasePlan(spec, settings).withMoreNotes(embeddingNotes(spec, settings));
  }

  private static List<String> embeddingNotes(JobSpec spec, Settings settings) {
    return spec.recipe().semantic() && spec.sync() == null
        ? SourceEmbedder.planNotes(settings)
        : List.of();
  }

  private static Plan previewBasePlan(JobSpec spec, Settings settings) {
    if (spec.recipe().origin().kind() != Origin.Kind.SITE) {
      return Plan.withoutScraping(Strategy.FILES, List.of());
    }
    Path scratch = UncheckedIo.get(() -> Files.createTempDirectory("blz-plan"));
    try (SiteClients clients = spec.openClients(settings)) {
      SampledPages samples = new SampledPages();
      var request = new SurveyRequest(recipeToSurvey(spec), scratch, null, Instant.now(), null);
      HostThrottles throttles = new HostThrottles(Clock.systemUTC());
      Survey survey = surveyor(spec, settings, clients, throttles).survey(request, samples);
      requireRealStartPage(spec, survey, samples, clients, throttles);
      Plan plan =
          PlanBuilder.of(
              spec, survey, samples.reusableBy(clients), clients.extractor().capabilities(), 0);
      spec.consent().requireWithinCap(plan.estimatedCredits());
      return plan;
    } finally {
      AtomicFiles.deleteTree(scratch);
    }
  }

  private Plan basePlan(Job job) {
    Optional<Survey> survey = job.survey().find();
    if (survey.isEmpty()) {
      return Plan.withoutScraping(Strategy.FILES, List.of());
    }
    Extractor.Capabilities extractor = job.clients().extractor().capabilities();
    if (job.isSync() || job.work() != Work.SCRAPE) {
      return PlanBuilder.of(job.spec(), survey.get(), new SampledPages(), extractor, 0);
    }
    crawls.unload(job);
    Crawl crawl = crawls.of(job);
    job.reporter().skipped(crawl.frontier().summarize().skipped());
    return PlanBuilder.of(
        job.spec(), survey.get(), crawl.ledger(), extractor, crawl.budget().used());
  }

  private void readRobotsOfChosenHosts(Job job) {
    Selection selection = job.spec().recipe().selection();
    job.survey()
        .find()
        .filter(survey -> survey.lacksRobotsFor(selection))
        .map(survey -> surveyor(job).addMissingRobots(survey, selection))
        .ifPresent(job.survey()::save);
  }

  /** A sync may have queued behind a job that has since changed the source's recipe. */
  private void useCurrentRecipe(Job job) {
    Recipe recipe = job.spec().bounds().applyTo(library.get(job.alias()).facts().recipe());
    new SourceNotes(library, job.alias()).requireUserInputSound(job.isScheduled());
    // If the notes are lost, nothing shows that the user typed the address, so it is not trusted.
    SiteAccess stored =
        new SourceNotes(library, job.alias())
            .access()
            .orElseGet(() -> new SiteAccess(recipe.origin().location(), List.of(), false));
    List<String> headers = job.spec().access().headers();
    SiteAccess access =
        headers.isEmpty()
            ? stored
            : new SiteAccess(stored.typedUrl(), headers, stored.trustTypedHost());
    job.specFile().change(spec -> spec.withSource(recipe, access));
    job.releaseResources();
    SyncGuard.requireSyncable(job);
  }

  private void survey(Job job) {
    SyncMode mode = job.spec().sync();
    SourceNotes notes = new SourceNotes(library, job.alias());
    Optional<Survey> previous = mode == null ? Optional.empty() : notes.survey();
    if (mode == SyncMode.PAGES && previous.isPresent()) {
      job.survey().save(previous.get());
      return;
    }
    boolean refetch =
        mode == SyncMode.FULL
            || notes.needsReconversion()
            || (mode != null && library.get(job.alias()).pages() == 0);
    Survey base = previous.map(survey -> refetch ? survey.withoutFullText() : survey).orElse(null);
    SampledPages samples = new SampledPages();
    var request =
        new SurveyRequest(
            recipeToSurvey(job.spec()), job.workFolder(), base, clock.instant(), firecrawlMap(job));
    Survey survey = surveyor(job).survey(request, samples);
    requireRealStartPage(job.spec(), survey, samples, job.clients(), throttles);
    job.survey().save(survey);
    if (mode == null && job.work() == Work.SCRAPE) {
      samples.reusableBy(job.clients()).recordWith(crawls.of(job).recorder());
    }
  }

  private static void requireRealStartPage(
      JobSpec spec,
      Survey survey,
      SampledPages samples,
      SiteClients clients,
      HostThrottles throttles) {
    Extraction.Extracted start = samples.page(survey.probeUrl()).orElse(null);
    if (start != null
        && survey.strategy() == Strategy.DISCOVER
        && !survey.scope().roots().isEmpty()) {
      Recipe recipe = spec.recipe();
      new NoticeProbe(
              clients.freeExtractor(),
              recipe.scraping(),
              pacer(recipe.scraping(), throttles),
              survey)
          .requireRealStartPage(
              recipe.origin().location(),
              start,
              () -> new Frontier(survey, recipe.selection(), samples).pending());
    }
  }

  /** Firecrawl's map is paid for before there is a plan to show, so it needs preapproval. */
  private static @Nullable Function<String, List<String>> firecrawlMap(Job job) {
    int price = job.clients().creditsPerPage();
    Optional<Function<String, List<String>>> map = job.clients().firecrawlMap();
    if (map.isEmpty() || !(price == 0 || job.isSync() || job.spec().consent().approved())) {
      return null;
    }
    return url -> {
      job.spec().consent().requireWithinCap(price);
      new CreditBudget(job).recordCost(url, price);
      return map.get().apply(url);
    };
  }

  private static Recipe recipeToSurvey(JobSpec spec) {
    Recipe recipe = spec.recipe();
    Strategy strategy = spec.indexOnly() ? Strategy.INDEX : recipe.strategy();
    return new Recipe(
        recipe.origin(), strategy, recipe.selection(), recipe.scraping(), recipe.semantic());
  }

  private Surveyor surveyor(Job job) {
    return surveyor(job.spec(), job.settings(), job.clients(), throttles);
  }

  private static Surveyor surveyor(
      JobSpec spec, Settings settings, SiteClients clients, HostThrottles throttles) {
    Pacer pacer = pacer(spec.recipe().scraping(), throttles);
    return new Surveyor(settings, clients.fetcher(), clients.freeExtractor(), pacer);
  }

  private static Pacer pacer(Scraping scraping, HostThrottles throttles) {
    return throttles.blockingPacer(
        new HostThrottle.Politeness(scraping.concurrency(), scraping.delay()));
  }
}
