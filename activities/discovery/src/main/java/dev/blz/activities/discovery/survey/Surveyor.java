package dev.blz.activities.discovery.survey;

import dev.blz.activities.convert.llms.LlmsTxt;
import dev.blz.activities.discovery.scope.Scope;
import dev.blz.activities.discovery.scope.ScopeFinder;
import dev.blz.activities.discovery.survey.LlmsFileDownloader.TextFile;
import dev.blz.activities.discovery.survey.LlmsSearch.Places;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import dev.blz.library.source.SiteIndex;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Looks a site over with few requests. The same site gives the same {@link Survey} every time. */
public final class Surveyor {
  private final Settings settings;
  private final Fetcher fetcher;
  private final Extractor extractor;
  private final Pacer pacer;

  /**
   * @param extractor reads the sample pages, and must cost nothing
   */
  public Surveyor(Settings settings, Fetcher fetcher, Extractor extractor, Pacer pacer) {
    this.settings = settings;
    this.fetcher = fetcher;
    this.extractor = extractor;
    this.pacer = pacer;
  }

  /**
   * @param sampled is given each page that is fetched, on the caller's thread, so that the crawl
   *     need not fetch it again
   * @throws BlzException if the site is out of reach, needs a login, forbids the crawl or lacks
   *     what the strategy asks for
   */
  public Survey survey(SurveyRequest request, BiConsumer<String, Extraction> sampled) {
    HttpUrl typed = typedUrl(request.recipe());
    Survey previous = request.previous();
    Survey.FullTextFile stored = previous == null ? null : previous.fullText();
    createFolder(request.scratch());
    try (SurveyRequests probes = new SurveyRequests()) {
      SiteClient site =
          new SiteClient(settings, fetcher, pacer, probes, new RobotsCache(fetcher, pacer));
      site.robots().of(typed.toString());
      try (LlmsFileDownloader files =
          new LlmsFileDownloader(site, request.scratch(), readBefore(previous), stored)) {
        PageSampler samples =
            new PageSampler(site, extractor, request.recipe().scraping(), sampled);
        LlmsSearch llms =
            new LlmsSearch(site, files, request.recipe(), stored == null ? null : stored.url());
        SiteSurvey cascade = new SiteSurvey(site, request, llms, samples);
        SurveyBuilder findings =
            switch (StartUrlKind.of(typed)) {
              case SITE -> cascade.survey(typed, Places.NONE);
              case SITEMAP -> ofSitemap(site, typed.toString(), previous);
              case FILE -> ofPage(typed.toString(), samples, previous);
              case INDEX, TEXT, MARKDOWN ->
                  ofText(typed, files, cascade, llms)
                      .orElseGet(() -> ofPage(typed.toString(), samples, previous));
            };
        return findings.toSurvey(site, request, samples.pages());
      }
    }
  }

  /**
   * Adds the robots.txt of each host that a changed selection switches on, and asks for nothing
   * else.
   *
   * @throws BlzException if one is out of reach
   */
  public Survey extend(Survey survey, Selection selection) {
    RobotsCache robots = new RobotsCache(fetcher, pacer);
    survey.entriesWithoutRobots(selection).forEach(robots::of);
    return survey.withMoreRobots(robots.texts());
  }

  /** Empty for a Markdown URL that answers with a web page. */
  private static Optional<SurveyBuilder> ofText(
      HttpUrl typed, LlmsFileDownloader files, SiteSurvey cascade, LlmsSearch llms) {
    String url = typed.toString();
    StartUrlKind target = StartUrlKind.of(typed);
    TextFile file = files.require(url).orElse(null);
    if (file == null) {
      if (target == StartUrlKind.MARKDOWN) {
        return Optional.empty();
      }
      throw new BlzException(
          ErrorCode.FAILED,
          url + " is a web page, not a text file.",
          "Give the site's address, and blz finds its pages.");
    }
    String folder = UrlFolders.around(url);
    LlmsTxt.Kind kind =
        target == StartUrlKind.MARKDOWN ? LlmsTxt.Kind.FULL_TEXT : files.parse(file).kind();
    if (target == StartUrlKind.INDEX
        || kind == LlmsTxt.Kind.INDEX
        || kind == LlmsTxt.Kind.BUNDLES) {
      return Optional.of(cascade.survey(HttpUrl.get(folder), new Places(List.of(url), List.of())));
    }
    SurveyBuilder findings = new SurveyBuilder(Scope.only(url), url);
    SiteIndex index = null;
    if (typed.encodedPath().contains("/llms")) {
      Places beside = new Places(Places.in(List.of(folder)).indexes(), List.of());
      index =
          llms.index(new PathCoverage(ScopeFinder.ofFolder(folder)), beside, new ArrayList<>())
              .about();
      llms.cutToSelection(file);
    }
    findings.llms = new LlmsSearch.Found(index, null, files.keep(file));
    return Optional.of(findings);
  }

  private static SurveyBuilder ofPage(String url, PageSampler samples, @Nullable Survey previous) {
    if (previous != null) {
      return new SurveyBuilder(previous.scope(), previous.probeUrl());
    }
    PageSampler.Sample page = samples.take(url);
    if (page.failure().isPresent()) {
      throw SurveyRequests.error(url, page.failure().get());
    }
    return new SurveyBuilder(Scope.only(page.url()), page.url());
  }

  /**
   * The scope is the nearest folder, from the sitemap's own upwards, that holds all of its pages.
   */
  private static SurveyBuilder ofSitemap(SiteClient site, String url, @Nullable Survey previous) {
    Map<String, String> lastmods = new SitemapSearch(site).require(url);
    Scope scope =
        previous != null
            ? previous.scope()
            : UrlFolders.upFrom(UrlFolders.around(url)).stream()
                .map(ScopeFinder::ofFolder)
                .filter(
                    around -> lastmods.keySet().stream().allMatch(new PathCoverage(around)::covers))
                .findFirst()
                .orElseThrow();
    SurveyBuilder findings = new SurveyBuilder(scope, url);
    findings.sitemaps = new SitemapSearch.Found(lastmods, List.of(url));
    return findings;
  }

  /**
   * The files that a source was made from: a sync must not take their failure for their absence.
   */
  private static Set<String> readBefore(@Nullable Survey previous) {
    return previous == null
        ? Set.of()
        : Stream.concat(
                Stream.ofNullable(previous.index()).map(SiteIndex::url),
                Stream.ofNullable(previous.fullText()).map(Survey.FullTextFile::url))
            .collect(Collectors.toSet());
  }

  private static HttpUrl typedUrl(Recipe recipe) {
    HttpUrl typed = HttpUrl.parse(recipe.origin().location());
    if (typed == null) {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          recipe.origin().location() + " is not a valid URL.",
          "Give an http or https address.");
    }
    return NormalizedUrl.withoutAnchor(typed);
  }

  private static void createFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
