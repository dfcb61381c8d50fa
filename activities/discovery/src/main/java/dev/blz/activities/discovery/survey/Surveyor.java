package dev.blz.activities.discovery.survey;

import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.convert.llms.LlmsTxt;
import dev.blz.activities.discovery.llms.LlmsFile;
import dev.blz.activities.discovery.llms.LlmsFileDownloader;
import dev.blz.activities.discovery.llms.LlmsSearch;
import dev.blz.activities.discovery.llms.LlmsUrls;
import dev.blz.activities.discovery.probe.ProbeFailures;
import dev.blz.activities.discovery.probe.RobotsCache;
import dev.blz.activities.discovery.probe.SiteClient;
import dev.blz.activities.discovery.scope.Scope;
import dev.blz.activities.discovery.scope.ScopeFinder;
import dev.blz.activities.discovery.scope.ScopeMatcher;
import dev.blz.activities.discovery.sitemap.SitemapReader;
import dev.blz.activities.discovery.sitemap.SitemapSearch;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.web.HashRoutes;
import dev.blz.activities.web.UrlFolders;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import dev.blz.library.source.Validators;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiConsumer;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Surveys a site with few requests. The same site always gives the same {@link Survey}. */
public final class Surveyor {
  private final Settings settings;
  private final Fetcher fetcher;
  private final Extractor extractor;
  private final Pacer pacer;

  /** The extractor reads the sample pages, and must not spend credits. */
  public Surveyor(Settings settings, Fetcher fetcher, Extractor extractor, Pacer pacer) {
    this.settings = settings;
    this.fetcher = fetcher;
    this.extractor = extractor;
    this.pacer = pacer;
  }

  /**
   * @param onSample receives each fetched page on the caller's thread, so that the crawl need not
   *     fetch it again
   * @throws BlzException if the site is unreachable, needs a login, forbids the crawl, or lacks the
   *     file that the requested strategy needs
   */
  public Survey survey(SurveyRequest request, BiConsumer<String, Extraction> onSample) {
    HttpUrl typed = typedUrl(request.recipe());
    Survey previous = request.previous();
    Survey.FullTextFile stored = previous == null ? null : previous.fullText();
    UncheckedIo.run(() -> Files.createDirectories(request.scratch()));
    // Notes arrive from several threads, so they are sorted to get the same order in every run.
    Set<String> notes = new ConcurrentSkipListSet<>();
    LlmsUrls previousUrls = previous == null ? LlmsUrls.NONE : previous.llmsUrls();
    Validators validators = stored == null ? Validators.NONE : stored.validators();
    try (SiteClient site = new SiteClient(fetcher, pacer);
        LlmsFileDownloader files =
            new LlmsFileDownloader(
                site, settings, notes::add, request.scratch(), previousUrls, validators)) {
      site.robots().of(typed.toString());
      PageSampler sampler =
          new PageSampler(
              site,
              extractor,
              url -> ExtractRequest.forCrawl(url, request.recipe().scraping(), pacer),
              settings.get(FetchSettings.REDIRECTS),
              onSample);
      LlmsSearch llms = new LlmsSearch(files, request.recipe(), settings, notes::add);
      SitemapSearch sitemaps =
          new SitemapSearch(site, new SitemapReader(fetcher, pacer, settings), notes::add);
      SiteSurveySteps siteSurvey =
          new SiteSurveySteps(site, request, llms, sitemaps, sampler, notes::add);
      SurveyBuilder findings =
          switch (StartUrlKind.of(typed)) {
            case SITE -> siteSurvey.survey(typed, LlmsUrls.NONE);
            case SITEMAP -> ofSitemap(typed.toString(), sitemaps, previous);
            case FILE -> ofPage(typed.toString(), sampler, previous);
            case INDEX, TEXT, MARKDOWN ->
                ofText(typed, files, siteSurvey, llms)
                    .orElseGet(() -> ofPage(typed.toString(), sampler, previous));
          };
      if (findings.llms.fullText() != null
          && !ContentSelectors.of(request.recipe().scraping()).isEmpty()) {
        notes.add(
            "--selector and --drop apply to web pages, not to a full text. --strategy discover reads the pages.");
      }
      return findings.toSurvey(request, site.robots(), sampler.pages(), List.copyOf(notes));
    }
  }

  /**
   * Fetches only the robots.txt of each host that a changed selection switches on.
   *
   * @throws BlzException if one is unreachable
   */
  public Survey addMissingRobots(Survey survey, Selection selection) {
    RobotsCache robots = new RobotsCache(fetcher, pacer);
    survey.entriesWithoutRobots(selection).forEach(robots::of);
    return survey.withMoreRobots(robots.texts());
  }

  /** Surveys a typed text file. Returns empty for a Markdown URL that serves a web page. */
  private static Optional<SurveyBuilder> ofText(
      HttpUrl typed, LlmsFileDownloader files, SiteSurveySteps siteSurvey, LlmsSearch llms) {
    String url = typed.toString();
    StartUrlKind urlKind = StartUrlKind.of(typed);
    LlmsFile file = files.downloadTyped(url).orElse(null);
    if (file == null) {
      if (urlKind == StartUrlKind.MARKDOWN) {
        return Optional.empty();
      }
      throw new BlzException(
          ErrorCode.FAILED,
          url + " is a web page, not a text file.",
          "Give the site's address, and blz finds its pages.");
    }
    String folder = UrlFolders.containing(url);
    LlmsTxt.Kind kind =
        urlKind == StartUrlKind.MARKDOWN ? LlmsTxt.Kind.FULL_TEXT : files.parse(file).kind();
    if (urlKind == StartUrlKind.INDEX
        || kind == LlmsTxt.Kind.INDEX
        || kind == LlmsTxt.Kind.BUNDLES) {
      return Optional.of(
          siteSurvey.survey(HttpUrl.get(folder), new LlmsUrls(List.of(url), List.of())));
    }
    SurveyBuilder findings = new SurveyBuilder(Scope.only(url), url);
    findings.llms = llms.fromTypedText(file);
    return Optional.of(findings);
  }

  private static SurveyBuilder ofPage(String url, PageSampler sampler, @Nullable Survey previous) {
    if (previous != null) {
      return new SurveyBuilder(previous.scope(), previous.probeUrl());
    }
    PageSampler.Sample page = sampler.sample(url);
    if (page.failure().isPresent()) {
      throw ProbeFailures.error(url, page.failure().get());
    }
    return new SurveyBuilder(Scope.only(page.url()), page.url());
  }

  /** The scope is the nearest folder, from the sitemap's own upwards, with all its pages. */
  private static SurveyBuilder ofSitemap(
      String url, SitemapSearch sitemaps, @Nullable Survey previous) {
    Map<String, String> lastmods = sitemaps.readTyped(url);
    Scope scope =
        previous != null
            ? previous.scope()
            : UrlFolders.withAncestors(UrlFolders.containing(url)).stream()
                .map(ScopeFinder::ofFolder)
                .filter(near -> lastmods.keySet().stream().allMatch(new ScopeMatcher(near)::covers))
                .findFirst()
                .orElseThrow();
    SurveyBuilder findings = new SurveyBuilder(scope, url);
    findings.sitemaps = new SitemapSearch.Found(lastmods, List.of(url));
    return findings;
  }

  private static HttpUrl typedUrl(Recipe recipe) {
    HttpUrl typed = HttpUrl.parse(recipe.origin().location());
    if (typed == null) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          recipe.origin().location() + " is not a valid URL.",
          "Give an http or https address.");
    }
    return HashRoutes.withoutAnchor(typed);
  }
}
