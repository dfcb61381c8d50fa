package dev.blz.activities.discovery.survey;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.llms.LlmsTxt;
import dev.blz.activities.discovery.classify.MajoritySite;
import dev.blz.activities.discovery.llms.LlmsSearch;
import dev.blz.activities.discovery.llms.LlmsUrls;
import dev.blz.activities.discovery.probe.ProbeFailures;
import dev.blz.activities.discovery.probe.SiteClient;
import dev.blz.activities.discovery.scope.ScopeFinder;
import dev.blz.activities.discovery.scope.ScopeMatcher;
import dev.blz.activities.discovery.scope.StartPage;
import dev.blz.activities.discovery.sitemap.SitemapSearch;
import dev.blz.activities.discovery.survey.PageSampler.Sample;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.library.page.Page;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.Strategy;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import okhttp3.HttpUrl;

/**
 * Surveys a whole site. It prefers llms files, then sitemaps, then links, and last Firecrawl's map.
 */
final class SiteSurvey {
  private final SiteClient site;
  private final SurveyRequest request;
  private final LlmsSearch llms;
  private final SitemapSearch sitemaps;
  private final PageSampler sampler;
  private final Consumer<String> notes;

  SiteSurvey(
      SiteClient site,
      SurveyRequest request,
      LlmsSearch llms,
      SitemapSearch sitemaps,
      PageSampler sampler,
      Consumer<String> notes) {
    this.site = site;
    this.request = request;
    this.llms = llms;
    this.sitemaps = sitemaps;
    this.sampler = sampler;
    this.notes = notes;
  }

  /**
   * @param given the llms files that the user typed
   */
  SurveyBuilder survey(HttpUrl typed, LlmsUrls given) {
    Survey previous = request.previous();
    return previous == null ? firstSurvey(typed, given) : syncSurvey(previous, given);
  }

  private SurveyBuilder firstSurvey(HttpUrl typed, LlmsUrls given) {
    Future<LlmsUrls> fromHeaders = site.start(() -> llmsUrlsInHeaders(typed));
    SurveyBuilder findings =
        new SurveyBuilder(
            ScopeFinder.find(typed, StartPage.unfetched(typed.toString())).scope(),
            typed.toString());
    ScopeMatcher guess = new ScopeMatcher(findings.scope);
    llms.prefetchIndexes(LlmsUrls.in(guess.searchFolders()));
    if (!NormalizedUrl.of(typed).isHtmlFile()) {
      // A full text in the typed folder itself is enough, so no page needs to be fetched.
      findings.llms = llms.search(guess, given.then(LlmsUrls.in(guess.rootFolders())), List.of());
      if (findings.llms.fullText() != null) {
        return findings;
      }
    }
    boolean skipStartPage =
        findings.llms.index() != null && !site.robots().allows(typed.toString());
    Optional<Sample> start =
        skipStartPage ? Optional.empty() : Optional.of(sampler.sample(typed.toString()));
    Optional<FetchFailure> failure = start.flatMap(Sample::failure);
    if (given.indexes().isEmpty()
        && failure.filter(cause -> cause.kind() == FetchFailure.Kind.LOGIN_REQUIRED).isPresent()) {
      throw ProbeFailures.error(typed.toString(), failure.get());
    }
    if (start.isPresent()) {
      findings.probeUrl = start.get().url();
      findings.scope = new ScopeResolver(notes, sampler).resolve(typed, start.get());
    }
    ScopeMatcher matcher = new ScopeMatcher(findings.scope);
    findPageLists(
        findings,
        given
            .then(LlmsUrls.in(matcher.rootFolders()))
            .then(SiteClient.await(fromHeaders))
            .then(LlmsUrls.in(matcher.searchFolders())));
    if (start.isPresent() && hasNoOtherText(findings, start.get())) {
      findings.llms = llms.withProseAsText(findings.llms, failure.isPresent());
    }
    if (failure.isPresent()) {
      continueWithoutStartPage(findings, start.orElseThrow().url(), failure.get());
    }
    return findings;
  }

  /** Whether the site is known to have no page, or only a start page that links to no other. */
  private static boolean hasNoOtherText(SurveyBuilder findings, Sample start) {
    ScopeMatcher matcher = new ScopeMatcher(findings.scope);
    boolean answered =
        start.extracted().isPresent()
            || start.failure().filter(cause -> cause.kind() == FetchFailure.Kind.GONE).isPresent();
    return answered
        && findings.sitemaps.lastmods().isEmpty()
        && start.links().stream()
            .map(Link::url)
            .filter(matcher::covers)
            .allMatch(
                url ->
                    LlmsTxt.isIndexUrl(url)
                        || NormalizedUrl.keyOf(url).equals(NormalizedUrl.keyOf(start.url())));
  }

  /**
   * A sync keeps the scope. It looks for llms files only in the nearest folder, at their previous
   * URLs, and at the host's root.
   */
  private SurveyBuilder syncSurvey(Survey previous, LlmsUrls given) {
    SurveyBuilder findings = new SurveyBuilder(previous.scope(), previous.probeUrl());
    ScopeMatcher matcher = new ScopeMatcher(previous.scope());
    List<String> folders = matcher.searchFolders();
    LlmsUrls urls =
        given
            .then(LlmsUrls.in(List.of(folders.get(0))))
            .then(previous.llmsUrls())
            .then(LlmsUrls.in(List.of(folders.get(folders.size() - 1))));
    findPageLists(findings, urls);
    return findings;
  }

  private void findPageLists(SurveyBuilder findings, LlmsUrls urls) {
    ScopeMatcher matcher = new ScopeMatcher(findings.scope);
    findings.llms = llms.search(matcher, urls, titles());
    Strategy strategy = findings.strategy(request.recipe().strategy());
    if (strategy == Strategy.FULL) {
      return;
    }
    Survey previous = request.previous();
    Future<Optional<Page>> soft404 =
        site.start(() -> sampler.probeSoft404(matcher.rootFolders().get(0)));
    findings.sitemaps = sitemaps.search(matcher, previous == null ? null : previous.sitemapFiles());
    boolean ignoreTitle =
        previous != null && (previous.notFound() == null || previous.notFound().title() == null);
    findings.notFound =
        SiteClient.await(soft404)
            .map(
                page ->
                    PageSampler.soft404Signature(
                        page, ignoreTitle ? List.of(page.title()) : titles()))
            .orElse(null);
    if (strategy == Strategy.INDEX) {
      SiteIndex index = requireNonNull(findings.llms.index());
      MajoritySite.onSelectedSites(
              index.entries().stream().map(IndexEntry::url).toList(), request.recipe().selection())
          .forEach(site.robots()::of);
      findIndexGap(findings, index);
    } else if (findings.sitemaps.files().isEmpty()) {
      mapIfNeeded(findings, matcher);
    }
    if (strategy == Strategy.DISCOVER) {
      warnOfHashRoutes(matcher);
    }
  }

  private void warnOfHashRoutes(ScopeMatcher matcher) {
    boolean rendered =
        sampler.runsScripts()
            || request.recipe().scraping().extractor() == ExtractorChoice.FIRECRAWL;
    if (!rendered
        && sampler.links().stream()
            .map(Link::url)
            .filter(matcher::covers)
            .anyMatch(url -> !NormalizedUrl.of(url).route().isEmpty())) {
      notes.accept(
          "The site's pages are #/ routes, which need rendering: --extractor browser or firecrawl.");
    }
  }

  private List<String> titles() {
    return sampler.pages().stream().map(page -> page.page().title()).toList();
  }

  private void findIndexGap(SurveyBuilder findings, SiteIndex index) {
    Survey previous = request.previous();
    Survey.Offer accepted =
        previous != null && request.recipe().selection().expand() ? previous.offer() : null;
    findings.offer =
        new IndexGapFinder(
                findings.scope, index, findings.sitemaps.lastmods().keySet(), sampler.links())
            .find(findings.llms.indexLastModified(), request.now(), accepted)
            .orElse(null);
  }

  private void mapIfNeeded(SurveyBuilder findings, ScopeMatcher matcher) {
    Survey previous = request.previous();
    List<NormalizedUrl> linked =
        sampler.links().stream()
            .map(Link::url)
            .filter(matcher::covers)
            .map(NormalizedUrl::of)
            .toList();

    String start = NormalizedUrl.keyOf(findings.probeUrl);
    boolean needed =
        previous == null
            ? linked.stream().allMatch(link -> link.key().equals(start))
            : previous.sitemapFiles().isEmpty() && !previous.sitemap().isEmpty();
    if (needed && request.map() != null) {
      Map<String, String> mapped = new TreeMap<>();
      request.map().apply(findings.scope.home()).stream()
          .filter(matcher::covers)
          .forEach(url -> mapped.put(url, ""));
      findings.sitemaps = new SitemapSearch.Found(mapped, List.of());
    }
  }

  /**
   * Handles a failed start page. The crawl can do without it if an llms file or a sitemap lists
   * pages.
   */
  private void continueWithoutStartPage(
      SurveyBuilder findings, String start, FetchFailure failure) {
    if (findings.llms.fullText() == null
        && findings.llms.index() == null
        && findings.sitemaps.lastmods().isEmpty()) {
      throw ProbeFailures.error(start, failure);
    }
    findings.probeUrl = findings.sitemaps.files().stream().findFirst().orElse(start);
    if (failure.kind() == FetchFailure.Kind.GONE) {
      findings.scope = findings.scope.withoutSeed(start);
    }
  }

  private LlmsUrls llmsUrlsInHeaders(HttpUrl typed) {
    if (!site.robots().allows(typed.toString())) {
      return LlmsUrls.NONE;
    }
    FetchRequest head =
        FetchRequest.head(typed.toString())
            .withFollows(target -> site.robots().allows(target.toString()));
    return site.fetchOnce(head) instanceof FetchResult.Answer response
        ? LlmsUrls.fromHeaders(response)
        : LlmsUrls.NONE;
  }
}
