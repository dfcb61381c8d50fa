package dev.blz.cli.commands.jobs;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.html.HtmlReader;
import dev.blz.activities.crawl.job.JobSpec;
import dev.blz.activities.crawl.job.Preapproval;
import dev.blz.activities.extract.selection.ExtractorSettings;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.activities.web.glob.Glob;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code add} and {@code crawl} that say what a source is made of, and how. */
final class SourceOptions {
  @Option(names = "--force", description = "Replace the source that has the alias.")
  boolean force;

  @Option(names = "--limit", paramLabel = "N", description = "Keep at most N pages (500).")
  private @Nullable Integer limit;

  @Option(
      names = "--depth",
      paramLabel = "N",
      description = "Follow at most N links from a listed page (5).")
  private int depth = Selection.DEFAULT.depth();

  @Option(
      names = "--include",
      paramLabel = "GLOB",
      split = GLOB_SEPARATOR,
      splitSynopsisLabel = ",",
      description = "Take only matching paths, such as '/docs/*'.")
  private List<String> include = new ArrayList<>();

  @Option(
      names = "--exclude",
      paramLabel = "GLOB",
      split = GLOB_SEPARATOR,
      splitSynopsisLabel = ",",
      description = "Leave matching paths out.")
  private List<String> exclude = new ArrayList<>();

  @Option(
      names = "--priority",
      paramLabel = "PATH",
      split = ",",
      description = "Fetch these pages before any other.")
  List<String> priority = new ArrayList<>();

  @Option(
      names = {"-y", "--yes"},
      description = "Approve the plan.")
  boolean yes;

  @Option(
      names = "--auto",
      paramLabel = "N",
      arity = "0..1",
      fallbackValue = "100",
      description = "Approve a plan under N pages, and stay under N.")
  private @Nullable Integer auto;

  @Option(names = "--dry-run", description = "Show the plan, and store nothing.")
  boolean dryRun;

  @Option(names = "--index-only", description = "Keep the site's llms.txt, and fetch no content.")
  private boolean indexOnly;

  @Option(
      names = "--expand",
      negatable = true,
      description = "Also take the pages that a sparse llms.txt leaves out.")
  @Nullable Boolean expand;

  @Option(names = "--strategy", paramLabel = "NAME", description = "auto, full, index or discover.")
  private String strategy = "auto";

  @Option(
      names = "--extractor",
      paramLabel = "NAME",
      description = "auto, native, browser or firecrawl.")
  private @Nullable String extractor;

  @Option(
      names = "--max-credits",
      paramLabel = "N",
      description = "Spend at most N Firecrawl credits.")
  @Nullable Integer maxCredits;

  @Option(
      names = "--concurrency",
      paramLabel = "N",
      description = "The most requests in flight to one host (8).")
  private int concurrency = Scraping.DEFAULT.concurrency();

  @Option(
      names = "--delay",
      paramLabel = "TIME",
      description = "The least time between two requests, such as 250ms.")
  private Duration delay = Duration.ZERO;

  @Option(
      names = "--header",
      paramLabel = "'K: V'",
      description = "Send a header to the site's own origin.")
  private List<String> headers = new ArrayList<>();

  @Option(names = "--selector", paramLabel = "CSS", description = "Where a page's main content is.")
  private @Nullable String selector;

  @Option(names = "--raw-html", description = "Keep each page's HTML as well.")
  private boolean rawHtml;

  @Option(
      names = "--schedule",
      paramLabel = "CRON",
      description = "Sync on a schedule: a cron expression, or an interval such as 6h.")
  private @Nullable String schedule;

  @Option(names = "--semantic", description = "Also make vectors, for search by meaning.")
  private boolean semantic;

  /** A comma, unless it is one of the alternatives in braces. */
  private static final String GLOB_SEPARATOR = ",(?![^{]*})";

  JobSpec order(String alias, Origin origin, Settings settings) {
    check();
    Selection selection =
        new Selection(
            include,
            exclude,
            Map.of(),
            requireNonNullElse(limit, Selection.DEFAULT.limit()),
            depth,
            requireNonNullElse(expand, yes));
    ExtractorChoice chosen =
        extractor == null
            ? settings.get(ExtractorSettings.EXTRACTOR)
            : ExtractorSettings.EXTRACTOR.parse(extractor, "--extractor");
    Recipe recipe =
        new Recipe(
            origin,
            strategy(),
            selection,
            new Scraping(chosen, selector, concurrency, delay, rawHtml),
            semantic);
    if (origin.kind() != Origin.Kind.SITE
        && (indexOnly || !priority.isEmpty() || !headers.isEmpty())) {
      throw usage(
          "--index-only, --priority and --header are for sites, and "
              + origin.target()
              + " is none.");
    }
    Preapproval consent = new Preapproval(yes, yes ? null : auto, null, maxCredits, false);
    return JobSpec.crawl(
            Alias.normalize(alias),
            recipe,
            new SiteAccess(origin.location(), headers, true),
            settings.environment(),
            consent)
        .withMorePriority(priority)
        .withIndexOnly(indexOnly)
        .withSchedule(schedule);
  }

  /** The flags that change a plan as it is approved. */
  JobControl.Choice choice() {
    check();
    return new JobControl.Choice(include, exclude, Map.of(), limit, expand, maxCredits);
  }

  private Strategy strategy() {
    return Stream.of(Strategy.AUTO, Strategy.FULL, Strategy.INDEX, Strategy.DISCOVER)
        .filter(known -> known.name().equalsIgnoreCase(strategy))
        .findFirst()
        .orElseThrow(
            () -> usage("--strategy takes auto, full, index or discover, not '" + strategy + "'."));
  }

  private void check() {
    atLeast("--limit", limit, 1);
    atLeast("--depth", depth, 0);
    atLeast("--auto", auto, 1);
    atLeast("--concurrency", concurrency, 1);
    atLeast("--max-credits", maxCredits, 0);
    if (concurrency > Scraping.MOST_CONCURRENCY) {
      throw usage("--concurrency must be at most " + Scraping.MOST_CONCURRENCY + ".");
    }
    if (selector != null) {
      HtmlReader.checkSelector(selector);
    }
    Stream.concat(include.stream(), exclude.stream()).forEach(Glob::of);
  }

  static void atLeast(String flag, @Nullable Integer value, int least) {
    if (value != null && value < least) {
      throw usage(flag + " must be at least " + least + ".");
    }
  }

  static BlzException usage(String message) {
    return new BlzException(ErrorCode.USAGE, message, "Add --help to see the flags.");
  }
}
