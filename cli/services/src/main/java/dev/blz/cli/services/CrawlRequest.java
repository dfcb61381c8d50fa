package dev.blz.cli.services;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.crawl.job.Bounds;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.activities.extract.selection.ExtractorSettings;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.web.glob.Glob;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Alias;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Selection;
import dev.blz.library.source.Strategy;
import dev.blz.worker.jobs.JobControl;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a caller chooses for a new source. Each field starts with its default, so a caller sets only
 * those that its user gave.
 */
public final class CrawlRequest {
  /** Null derives the alias from the origin. */
  public @Nullable String alias;

  /** Whether the crawl may replace a source that has the alias. */
  public boolean replace;

  public List<String> include = List.of();
  public List<String> exclude = List.of();
  public List<String> priority = List.of();
  public @Nullable Integer limit;
  public int depth = Selection.DEFAULT.depth();

  /** Whether to take pages that a sparse llms.txt leaves out. Null follows {@link #approved}. */
  public @Nullable Boolean expand;

  public Strategy strategy = Strategy.AUTO;
  public boolean indexOnly;

  /** Null takes the extractor from the settings. */
  public @Nullable ExtractorChoice extractor;

  public @Nullable String selector;
  public @Nullable String drop;
  public int concurrency = Scraping.DEFAULT.concurrency();
  public Duration delay = Scraping.DEFAULT.delay();
  public boolean rawHtml;
  public boolean semantic;
  public @Nullable String schedule;
  public List<String> headers = List.of();

  /** Whether the origin's host may have a private address, in this job and in later syncs. */
  public boolean trustHost;

  /** This and the next three fields make the job's {@link Preapproval}. */
  public boolean approved;

  public @Nullable Integer approveUnder;
  public @Nullable Integer approveUpToCredits;
  public @Nullable Integer maxCredits;

  /** Refuses a number that is out of range, and a malformed selector or glob. */
  public void validate() {
    FlagRanges.atLeastIfGiven("--limit", limit, 1);
    FlagRanges.atLeastIfGiven("--depth", depth, 0);
    FlagRanges.atLeastIfGiven("--auto", approveUnder, 1);
    FlagRanges.atLeastIfGiven("--concurrency", concurrency, 1);
    FlagRanges.atLeastIfGiven("--max-credits", maxCredits, 0);
    if (concurrency > Scraping.MOST_CONCURRENCY) {
      throw UsageErrors.of("--concurrency must be at most " + Scraping.MOST_CONCURRENCY + ".");
    }
    new ContentSelectors(selector, drop).validate();
    Stream.concat(include.stream(), exclude.stream()).forEach(Glob::of);
  }

  /** The fields that can still change a plan when it is approved. */
  public JobControl.Choice toPlanChanges() {
    return new JobControl.Choice(include, exclude, Map.of(), limit, expand, maxCredits);
  }

  JobSpec toSpec(Origin origin, Settings settings) {
    validate();
    Recipe recipe = toRecipe(origin, settings);
    if (origin.kind() != Origin.Kind.SITE
        && (indexOnly || !priority.isEmpty() || !headers.isEmpty())) {
      throw UsageErrors.of(
          "--index-only, --priority and --header are for sites, and %s is none."
              .formatted(origin.target()));
    }
    String name = alias == null ? Alias.derive(origin) : Alias.normalize(alias);
    SiteAccess access = new SiteAccess(origin.location(), headers, trustHost);
    var approval =
        new Preapproval(
            approved, approved ? null : approveUnder, approveUpToCredits, maxCredits, false);
    return JobSpec.crawl(name, recipe, access, settings.environment(), approval)
        .withMorePriority(priority)
        .withIndexOnly(indexOnly)
        .withSchedule(schedule);
  }

  private Recipe toRecipe(Origin origin, Settings settings) {

    boolean expands = requireNonNullElse(expand, approved);
    var chosen = extractor != null ? extractor : settings.get(ExtractorSettings.EXTRACTOR);
    int maxPages = requireNonNullElse(limit, Bounds.defaultLimit(chosen, settings));
    return new Recipe(
        origin,
        strategy,
        new Selection(include, exclude, Map.of(), maxPages, depth, expands),
        new Scraping(chosen, selector, drop, concurrency, delay, rawHtml),
        semantic);
  }
}
