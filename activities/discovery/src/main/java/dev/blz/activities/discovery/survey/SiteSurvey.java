package dev.blz.activities.discovery.survey;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.llms.LlmsTxt;
import dev.blz.activities.discovery.scope.ScopeFinder;
import dev.blz.activities.discovery.scope.StartPage;
import dev.blz.activities.discovery.survey.LlmsSearch.Places;
import dev.blz.activities.discovery.survey.PageSampler.Sample;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlKey;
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
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/**
 * The cascade for a site: its llms files, then its sitemaps, its links, and last a service's map.
 */
final class SiteSurvey {
  private final SiteClient site;
  private final SurveyRequest request;
  private final LlmsSearch llms;
  private final PageSampler samples;

  SiteSurvey(SiteClient site, SurveyRequest request, LlmsSearch llms, PageSampler samples) {
    this.site = site;
    this.request = request;
    this.llms = llms;
    this.samples = samples;
  }

  /**
   * @param given llms files that the user named
   */
  SurveyBuilder survey(HttpUrl typed, Places given) {
    Survey previous = request.previous();
    return previous == null ? first(typed, given) : again(previous, given);
  }

  private SurveyBuilder first(HttpUrl typed, Places given) {
    Future<Places> named = site.probes().start(() -> namedInHeaders(typed));
    SurveyBuilder findings =
        new SurveyBuilder(
            ScopeFinder.find(typed, StartPage.unseen(typed.toString())).scope(), typed.toString());
    PathCoverage guess = new PathCoverage(findings.scope);
    llms.expect(Places.in(guess.folders()));
    if (!NormalizedUrl.of(typed).isHtmlFile()) {
      // A full text in the very folder that was typed settles it, without any page.
      findings.llms = llms.search(guess, given.then(Places.in(guess.ownFolders())), List.of());
      if (findings.llms.fullText() != null) {
        return findings;
      }
    }
    boolean optional = findings.llms.index() != null && !site.robots().allows(typed.toString());
    Optional<Sample> start =
        optional ? Optional.empty() : Optional.of(samples.take(typed.toString()));
    Optional<FetchFailure> failure = start.flatMap(Sample::failure);
    if (given.indexes().isEmpty()
        && failure.filter(why -> why.kind() == FetchFailure.Kind.LOGIN_REQUIRED).isPresent()) {
      throw SurveyRequests.error(typed.toString(), failure.get());
    }
    if (start.isPresent()) {
      findings.probeUrl = start.get().url();
      findings.scope = new ScopeSearch(site, samples).from(typed, start.get());
    }
    PathCoverage coverage = new PathCoverage(findings.scope);
    look(
        findings,
        given
            .then(Places.in(coverage.ownFolders()))
            .then(SurveyRequests.await(named))
            .then(Places.in(coverage.folders())));
    if (start.isPresent() && hasNoOtherText(findings, start.get())) {
      findings.llms = llms.withProseAsText(findings.llms, failure.isPresent());
    }
    if (failure.isPresent()) {
      goOnWithout(findings, start.orElseThrow().url(), failure.get());
    }
    return findings;
  }

  /** Whether the site is known to have no page, or one that leads to no other. */
  private static boolean hasNoOtherText(SurveyBuilder findings, Sample start) {
    PathCoverage coverage = new PathCoverage(findings.scope);
    boolean answered =
        start.extracted().isPresent()
            || start.failure().filter(why -> why.kind() == FetchFailure.Kind.GONE).isPresent();
    return answered
        && findings.sitemaps.lastmods().isEmpty()
        && start.links().stream()
            .map(Link::url)
            .filter(coverage::covers)
            .allMatch(
                url -> LlmsTxt.isIndexUrl(url) || UrlKey.of(url).equals(UrlKey.of(start.url())));
  }

  /**
   * A sync keeps the scope, and looks only beside it, at the host's root and where it found before.
   */
  private SurveyBuilder again(Survey previous, Places given) {
    SurveyBuilder findings = new SurveyBuilder(previous.scope(), previous.probeUrl());
    PathCoverage coverage = new PathCoverage(previous.scope());
    Places known =
        new Places(
            Stream.ofNullable(previous.index()).map(SiteIndex::url).toList(),
            Stream.ofNullable(previous.fullText()).map(Survey.FullTextFile::url).toList());
    List<String> folders = coverage.folders();
    Places places =
        given
            .then(Places.in(List.of(folders.get(0))))
            .then(known)
            .then(Places.in(List.of(folders.get(folders.size() - 1))));
    look(findings, places);
    return findings;
  }

  private void look(SurveyBuilder findings, Places places) {
    PathCoverage coverage = new PathCoverage(findings.scope);
    findings.llms = llms.search(coverage, places, titles());
    Strategy strategy = findings.strategy(request.recipe().strategy());
    if (strategy == Strategy.FULL) {
      return;
    }
    Survey previous = request.previous();
    Future<Optional<Page>> unknown =
        site.probes().start(() -> samples.pageForUnknownPath(coverage.ownFolders().get(0)));
    findings.sitemaps =
        new SitemapSearch(site).search(coverage, previous == null ? null : previous.sitemapFiles());
    boolean titleUnsure =
        previous != null && (previous.notFound() == null || previous.notFound().title() == null);
    findings.notFound =
        SurveyRequests.await(unknown)
            .map(page -> PageSampler.signOf(page, titleUnsure ? List.of(page.title()) : titles()))
            .orElse(null);
    if (strategy == Strategy.INDEX) {
      SiteIndex index = requireNonNull(findings.llms.index());
      EntrySite.chosen(
              index.entries().stream().map(IndexEntry::url).toList(), request.recipe().selection())
          .forEach(site.robots()::of);
      offerGap(findings, index);
    } else if (findings.sitemaps.files().isEmpty()) {
      askForMap(findings, coverage);
    }
    if (strategy == Strategy.DISCOVER) {
      noteRoutes(coverage);
    }
  }

  private void noteRoutes(PathCoverage coverage) {
    boolean rendered =
        samples.areRendered()
            || request.recipe().scraping().extractor() == ExtractorChoice.FIRECRAWL;
    if (!rendered
        && samples.links().stream()
            .map(Link::url)
            .filter(coverage::covers)
            .anyMatch(url -> !NormalizedUrl.of(url).route().isEmpty())) {
      site.probes()
          .note(
              "The site's pages are #/ routes, which need rendering: --extractor browser or firecrawl.");
    }
  }

  private List<String> titles() {
    return samples.pages().stream().map(page -> page.page().title()).toList();
  }

  private void offerGap(SurveyBuilder findings, SiteIndex index) {
    Survey previous = request.previous();
    Survey.Offer taken =
        previous != null && request.recipe().selection().expand() ? previous.offer() : null;
    findings.offer =
        new IndexGapFinder(
                findings.scope, index, findings.sitemaps.lastmods().keySet(), samples.links())
            .offer(findings.llms.indexDate(), request.now(), taken)
            .orElse(null);
  }

  private void askForMap(SurveyBuilder findings, PathCoverage coverage) {
    Survey previous = request.previous();
    List<NormalizedUrl> linked =
        samples.links().stream()
            .map(Link::url)
            .filter(coverage::covers)
            .map(NormalizedUrl::of)
            .toList();

    String start = UrlKey.of(findings.probeUrl);
    boolean needed =
        previous == null
            ? linked.stream().allMatch(link -> link.key().equals(start))
            : previous.sitemapFiles().isEmpty() && !previous.sitemap().isEmpty();
    if (needed && request.map() != null) {
      Map<String, String> mapped = new TreeMap<>();
      request.map().apply(findings.scope.home()).stream()
          .filter(coverage::covers)
          .forEach(url -> mapped.put(url, ""));
      findings.sitemaps = new SitemapSearch.Found(mapped, List.of());
    }
  }

  /** A folder need not have a page of its own, as long as something lists its pages. */
  private void goOnWithout(SurveyBuilder findings, String start, FetchFailure failure) {
    if (findings.llms.fullText() == null
        && findings.llms.index() == null
        && findings.sitemaps.lastmods().isEmpty()) {
      throw SurveyRequests.error(start, failure);
    }
    findings.probeUrl = findings.sitemaps.files().stream().findFirst().orElse(start);
    if (failure.kind() == FetchFailure.Kind.GONE) {
      findings.scope = findings.scope.withoutEntry(start);
    }
  }

  private Places namedInHeaders(HttpUrl typed) {
    if (!site.robots().allows(typed.toString())) {
      return Places.NONE;
    }
    FetchRequest head =
        FetchRequest.head(typed.toString())
            .withPacer(site.pacer())
            .withFollows(target -> site.robots().allows(target.toString()));
    return site.fetcher().fetch(head) instanceof FetchResult.Answer answer
        ? Places.namedBy(answer)
        : Places.NONE;
  }
}
