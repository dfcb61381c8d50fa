package dev.blz.activities.discovery.survey;

import dev.blz.activities.discovery.scope.StartPage;
import dev.blz.activities.discovery.scope.TextHash;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.UrlKey;
import dev.blz.library.error.BlzException;
import dev.blz.library.page.Page;
import dev.blz.library.source.Scraping;
import dev.blz.library.source.Validators;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import okhttp3.HttpUrl;

/** Fetches the few pages that a survey reads, each once, and passes them on to the crawl. */
final class PageSampler {
  private static final String NO_SUCH_PAGE = "blz-no-such-page-7f3a9c";

  private final SiteClient site;
  private final Extractor extractor;
  private final Scraping scraping;
  private final BiConsumer<String, Extraction> sampled;
  private final Map<String, Sample> byKey = new LinkedHashMap<>();

  /** A page and the URL that gave it, after redirects. */
  record Sample(String url, Extraction extraction) {
    Optional<Extraction.Extracted> extracted() {
      return extraction instanceof Extraction.Extracted extracted
          ? Optional.of(extracted)
          : Optional.empty();
    }

    Optional<FetchFailure> failure() {
      return extraction instanceof Extraction.Failed failed
          ? Optional.of(failed.failure())
          : Optional.empty();
    }

    List<Link> links() {
      return extraction instanceof Extraction.Rejected rejected
          ? rejected.links()
          : extracted().map(Extraction.Extracted::links).orElse(List.of());
    }

    StartPage asStart() {
      return new StartPage(
          HttpUrl.get(url),
          links(),
          extracted().map(page -> page.page().metadata().language()).orElse(null));
    }
  }

  PageSampler(
      SiteClient site,
      Extractor extractor,
      Scraping scraping,
      BiConsumer<String, Extraction> sampled) {
    this.site = site;
    this.extractor = extractor;
    this.scraping = scraping;
    this.sampled = sampled;
  }

  /** Follows redirects to any site, unless its robots.txt forbids that. */
  Sample take(String start) {
    return take(start, target -> true);
  }

  Sample take(String start, Predicate<String> follows) {
    String url = start;
    int most = site.settings().get(FetchSettings.REDIRECTS);
    for (int redirects = 0; redirects <= most; redirects++) {
      site.robots().require(url);
      Sample sample = once(url);
      if (!(sample.extraction() instanceof Extraction.Moved moved)
          || HttpUrl.parse(moved.target()) == null
          || !follows.test(moved.target())) {
        return sample;
      }
      url = moved.target();
    }
    String message = "more than %d redirects (%s)".formatted(most, FetchSettings.REDIRECTS.key());
    return new Sample(
        start, new Extraction.Failed(FetchFailure.of(FetchFailure.Kind.PERMANENT, message), 0));
  }

  private Sample once(String url) {
    Sample known = byKey.get(UrlKey.of(url));
    return known != null ? known : record(url, extract(url));
  }

  private Sample record(String url, Extraction extraction) {
    if (extraction instanceof Extraction.Halted halted) {
      throw new BlzException(
          halted.problem().code(), halted.problem().message(), halted.problem().hint());
    }
    Sample sample =
        new Sample(
            extraction instanceof Extraction.Extracted page ? page.page().url() : url, extraction);
    byKey.put(UrlKey.of(url), sample);
    // The crawl has more patience than a survey, so a failure that may pass is left to it.
    if (sample.failure().filter(FetchFailure::mayPass).isEmpty()) {
      sampled.accept(url, extraction);
    }
    return sample;
  }

  /** Those of some guessed URLs that are pages. A wrong guess is no failure of the crawl. */
  List<String> existing(List<String> guesses) {
    List<String> urls =
        guesses.stream()
            .filter(url -> !byKey.containsKey(UrlKey.of(url)) && site.robots().allows(url))
            .toList();
    List<Extraction> answers = site.probes().each(urls, this::extract);
    List<String> existing = new ArrayList<>();
    for (int i = 0; i < urls.size(); i++) {
      if (answers.get(i) instanceof Extraction.Extracted page) {
        existing.add(record(urls.get(i), page).url());
      }
    }
    return existing;
  }

  List<Link> links() {
    return byKey.values().stream().flatMap(sample -> sample.links().stream()).toList();
  }

  boolean areRendered() {
    return extractor.capabilities().runsScripts();
  }

  List<Extraction.Extracted> pages() {
    return byKey.values().stream().flatMap(sample -> sample.extracted().stream()).toList();
  }

  /** Asks for a page that cannot exist. Safe beside the other methods. */
  Optional<Page> pageForUnknownPath(String folder) {
    String url = folder + NO_SUCH_PAGE;
    return site.robots().allows(url) && extract(url) instanceof Extraction.Extracted found
        ? Optional.of(found.page())
        : Optional.empty();
  }

  /** How to know a soft 404, given the titles of real pages. */
  static Survey.NotFoundPage signOf(Page unknown, List<String> realTitles) {
    boolean byTitle =
        unknown.markdown().contains(NO_SUCH_PAGE) && !realTitles.contains(unknown.title());
    return new Survey.NotFoundPage(TextHash.of(unknown), byTitle ? unknown.title() : null);
  }

  private Extraction extract(String url) {
    String key = UrlKey.of(url);
    ExtractRequest request =
        new ExtractRequest(
            url,
            Validators.NONE,
            scraping.selector(),
            scraping.rawHtml(),
            null,
            target -> UrlKey.of(target.toString()).equals(key),
            site.pacer());
    return SurveyRequests.retrying(
        () -> extractor.extract(request),
        result -> result instanceof Extraction.Failed failed ? failed.failure() : null);
  }
}
