package dev.blz.activities.discovery;

import dev.blz.activities.discovery.LlmsSearch.Places;
import dev.blz.activities.discovery.TextFiles.TextFile;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.llms.LlmsTxt;
import dev.blz.activities.scope.Address;
import dev.blz.activities.scope.Folders;
import dev.blz.activities.scope.Scope;
import dev.blz.activities.scope.ScopeFinder;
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
    try (Probes probes = new Probes()) {
      Site site = new Site(settings, fetcher, pacer, probes, new RobotsFiles(fetcher, pacer));
      site.robots().of(typed.toString());
      try (TextFiles files = new TextFiles(site, request.scratch(), readBefore(previous), stored)) {
        Samples samples = new Samples(site, extractor, request.recipe().scraping(), sampled);
        LlmsSearch llms =
            new LlmsSearch(site, files, request.recipe(), stored == null ? null : stored.url());
        SiteSurvey cascade = new SiteSurvey(site, request, llms, samples);
        Findings findings =
            switch (Target.of(typed)) {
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
    RobotsFiles robots = new RobotsFiles(fetcher, pacer);
    survey.entriesWithoutRobots(selection).forEach(robots::of);
    return survey.withMoreRobots(robots.texts());
  }

  /** Empty for a Markdown URL that answers with a web page. */
  private static Optional<Findings> ofText(
      HttpUrl typed, TextFiles files, SiteSurvey cascade, LlmsSearch llms) {
    String url = typed.toString();
    Target target = Target.of(typed);
    TextFile file = files.require(url).orElse(null);
    if (file == null) {
      if (target == Target.MARKDOWN) {
        return Optional.empty();
      }
      throw new BlzException(
          ErrorCode.FAILED,
          url + " is a web page, not a text file.",
          "Give the site's address, and blz finds its pages.");
    }
    String folder = Folders.around(url);
    LlmsTxt.Kind kind =
        target == Target.MARKDOWN ? LlmsTxt.Kind.FULL_TEXT : files.parse(file).kind();
    if (target == Target.INDEX || kind == LlmsTxt.Kind.INDEX || kind == LlmsTxt.Kind.BUNDLES) {
      return Optional.of(cascade.survey(HttpUrl.get(folder), new Places(List.of(url), List.of())));
    }
    Findings findings = new Findings(Scope.only(url), url);
    SiteIndex index = null;
    if (typed.encodedPath().contains("/llms")) {
      Places beside = new Places(Places.in(List.of(folder)).indexes(), List.of());
      index =
          llms.index(new Coverage(ScopeFinder.ofFolder(folder)), beside, new ArrayList<>()).about();
      llms.cutToSelection(file);
    }
    findings.llms = new LlmsSearch.Found(index, null, files.keep(file));
    return Optional.of(findings);
  }

  private static Findings ofPage(String url, Samples samples, @Nullable Survey previous) {
    if (previous != null) {
      return new Findings(previous.scope(), previous.probeUrl());
    }
    Samples.Sample page = samples.take(url);
    if (page.failure().isPresent()) {
      throw Probes.error(url, page.failure().get());
    }
    return new Findings(Scope.only(page.url()), page.url());
  }

  /**
   * The scope is the nearest folder, from the sitemap's own upwards, that holds all of its pages.
   */
  private static Findings ofSitemap(Site site, String url, @Nullable Survey previous) {
    Map<String, String> lastmods = new SitemapSearch(site).require(url);
    Scope scope =
        previous != null
            ? previous.scope()
            : Folders.upFrom(Folders.around(url)).stream()
                .map(ScopeFinder::ofFolder)
                .filter(around -> lastmods.keySet().stream().allMatch(new Coverage(around)::covers))
                .findFirst()
                .orElseThrow();
    Findings findings = new Findings(scope, url);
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
    return Address.withoutAnchor(typed);
  }

  private static void createFolder(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
