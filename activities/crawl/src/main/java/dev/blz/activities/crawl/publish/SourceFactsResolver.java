package dev.blz.activities.crawl.publish;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.source.Strategy;
import dev.blz.library.source.Validators;
import dev.blz.workflows.contract.Work;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Works out what is known about a source from the job that writes it. */
final class SourceFactsResolver {
  private SourceFactsResolver() {}

  /**
   * @param before the source's facts so far, if it exists
   * @param files the metadata of an origin that consists of files
   */
  static SourceFacts of(
      Job job, Optional<SourceFacts> before, JobPages.@Nullable Description files, Instant now) {
    JobSpec spec = job.spec();
    SourceFacts fresh = SourceFacts.of(job.alias(), spec.recipe(), Strategy.FILES, job.alias());
    String schedule =
        spec.schedule() != null ? spec.schedule() : before.map(SourceFacts::schedule).orElse(null);
    SourceFacts facts = spec.sync() == null ? fresh.withSchedule(schedule) : before.orElse(fresh);
    if (spec.sync() == SyncMode.PAGES) {
      return facts;
    }
    facts = facts.withRecipe(spec.bounds().applyTo(facts.recipe())).withFailedSync(null);
    Optional<Survey> site = job.survey().find();
    if (site.isPresent()) {
      facts = ofSite(job, facts, site.get(), now);
    } else if (files != null) {
      facts =
          facts
              .withName(files.name())
              .withSummary(files.summary())
              .withVersion(files.version())
              .withCommit(files.commit());
    }
    if (job.work() == Work.NONE) {
      return facts;
    }
    facts = facts.withContentFetchedAt(now);
    return spec.sync() == null || spec.sync() == SyncMode.FULL
        ? facts.withLastFullSync(now)
        : facts.withLastIncrementalSync(now);
  }

  private static SourceFacts ofSite(Job job, SourceFacts facts, Survey site, Instant now) {
    Survey.FullTextFile text = site.fullText();
    SourceFacts described =
        facts
            .withStrategy(site.strategy())
            .withName(site.name())
            .withSummary(site.summary())
            .withScope(site.scope().describe())
            .withContentUrl(text == null ? null : text.url())
            .withValidators(text == null ? Validators.NONE : text.validators())
            .withIndexFetchedAt(site.index() == null ? null : now)
            .withExtractor(null);
    if (job.work() != Work.SCRAPE) {
      return described;
    }
    described = described.withExtractor(job.clients().extractor().capabilities().name());
    // Syncs spend credits only on a source that names the paid extractor.
    return job.clients().creditsPerPage() > 0
        ? described.withRecipe(described.recipe().withExtractor(ExtractorChoice.FIRECRAWL))
        : described;
  }
}
