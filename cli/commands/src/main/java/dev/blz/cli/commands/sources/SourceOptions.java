package dev.blz.cli.commands.sources;

import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.extract.selection.ExtractorSettings;
import dev.blz.cli.services.CrawlRequest;
import dev.blz.cli.services.UsageErrors;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Selection;
import dev.blz.library.source.Strategy;
import dev.blz.worker.jobs.JobControl;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code add} and {@code crawl} that say what a source is made of, and how. */
public final class SourceOptions {
  @Option(names = "--force", description = "Replace the source that has the alias.")
  private boolean force;

  @Option(
      names = "--limit",
      paramLabel = "N",
      description = "Keep at most N pages (10,000, or 500 where pages cost credits).")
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
  public List<String> priority = new ArrayList<>();

  @Option(
      names = {"-y", "--yes"},
      description = "Approve the plan.")
  private boolean yes;

  @Option(
      names = "--auto",
      paramLabel = "N",
      arity = "0..1",
      fallbackValue = "100",
      description = "Approve a plan under N pages, and stay under N.")
  private @Nullable Integer auto;

  @Option(names = "--dry-run", description = "Show the plan, and store nothing.")
  public boolean dryRun;

  @Option(names = "--index-only", description = "Keep the site's llms.txt, and fetch no content.")
  private boolean indexOnly;

  @Option(
      names = "--expand",
      negatable = true,
      description = "Also take the pages that a sparse llms.txt leaves out.")
  private @Nullable Boolean expand;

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
  private @Nullable Integer maxCredits;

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

  @Option(names = "--drop", paramLabel = "CSS", description = "What to leave out of a page's text.")
  private List<String> drop = new ArrayList<>();

  @Option(names = "--raw-html", description = "Keep each page's HTML as well.")
  private boolean rawHtml;

  @Option(
      names = "--schedule",
      paramLabel = "CRON",
      description = "Sync on a schedule: a cron expression, or an interval such as 6h.")
  private @Nullable String schedule;

  @Option(names = "--semantic", description = "Also make vectors, for search by meaning.")
  private boolean semantic;

  /** Matches a comma, unless it separates alternatives in braces. */
  private static final String GLOB_SEPARATOR = ",(?![^{]*})";

  /** The request for a new source. A null alias is derived from the origin. */
  public CrawlRequest toRequest(@Nullable String alias) {
    CrawlRequest request = validated();
    request.alias = alias;
    request.extractor =
        extractor == null ? null : ExtractorSettings.EXTRACTOR.parse(extractor, "--extractor");
    request.strategy = strategy();
    return request;
  }

  /** The flags that change a plan as it is approved. */
  public JobControl.Choice toPlanChanges() {
    return validated().toPlanChanges();
  }

  private CrawlRequest validated() {
    CrawlRequest request = new CrawlRequest();
    request.replace = force;
    request.include = include;
    request.exclude = exclude;
    request.priority = priority;
    request.limit = limit;
    request.depth = depth;
    request.expand = expand;
    request.indexOnly = indexOnly;
    request.selector = selector;
    request.drop = ContentSelectors.join(drop);
    request.concurrency = concurrency;
    request.delay = delay;
    request.rawHtml = rawHtml;
    request.semantic = semantic;
    request.schedule = schedule;
    request.headers = headers;
    request.trustHost = true;
    request.approved = yes;
    request.approveUnder = auto;
    request.maxCredits = maxCredits;
    request.validate();
    return request;
  }

  private Strategy strategy() {
    for (Strategy known :
        List.of(Strategy.AUTO, Strategy.FULL, Strategy.INDEX, Strategy.DISCOVER)) {
      if (known.name().equalsIgnoreCase(strategy)) {
        return known;
      }
    }
    throw UsageErrors.of("--strategy takes auto, full, index or discover, not '" + strategy + "'.");
  }
}
