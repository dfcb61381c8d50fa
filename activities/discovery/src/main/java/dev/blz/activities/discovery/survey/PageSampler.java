package dev.blz.activities.discovery.survey;

import dev.blz.activities.discovery.probe.ProbeFailures;
import dev.blz.activities.discovery.probe.SiteClient;
import dev.blz.activities.discovery.scope.StartPage;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.library.page.Page;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import okhttp3.HttpUrl;

/** Fetches the few pages that a survey reads, each once, and passes them on to the crawl. */
final class PageSampler {
  static final String NO_SUCH_PAGE = "blz-no-such-page-7f3a9c";

  private final SiteClient site;
  private final Extractor extractor;
  private final Function<String, ExtractRequest> requestFor;
  private final int maxRedirects;
  private final BiConsumer<String, Extraction> onSample;
  private final Map<String, Sample> byKey = new LinkedHashMap<>();

  /** An extraction and its final URL. */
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

    StartPage asStart() {
      String language = extracted().map(page -> page.page().metadata().language()).orElse(null);
      return new StartPage(HttpUrl.get(url), extraction.links(), language);
    }
  }

  PageSampler(
      SiteClient site,
      Extractor extractor,
      Function<String, ExtractRequest> requestFor,
      int maxRedirects,
      BiConsumer<String, Extraction> onSample) {
    this.site = site;
    this.extractor = extractor;
    this.requestFor = requestFor;
    this.maxRedirects = maxRedirects;
    this.onSample = onSample;
  }

  /** Follows redirects to any site, unless its robots.txt forbids that. */
  Sample sample(String start) {
    return sample(start, target -> true);
  }

  Sample sample(String start, Predicate<String> redirectFilter) {
    String url = start;

    for (int redirects = 0; redirects <= maxRedirects; redirects++) {
      site.robots().requireAllowed(url);
      Sample sample = sampleOnce(url);
      if (!(sample.extraction() instanceof Extraction.Moved moved)
          || HttpUrl.parse(moved.target()) == null
          || !redirectFilter.test(moved.target())) {
        return sample;
      }
      url = moved.target();
    }
    return new Sample(start, new Extraction.Failed(FetchFailure.tooManyRedirects(maxRedirects), 0));
  }

  private Sample sampleOnce(String url) {
    Sample known = byKey.get(NormalizedUrl.keyOf(url));
    return known != null ? known : record(url, extract(url));
  }

  private Sample record(String url, Extraction extraction) {
    if (extraction instanceof Extraction.Halted halted) {
      throw halted.problem().toException();
    }
    Sample sample =
        new Sample(
            extraction instanceof Extraction.Extracted page ? page.page().url() : url, extraction);
    byKey.put(NormalizedUrl.keyOf(url), sample);
    // The crawl retries for longer than a survey does, so it gets to retry this URL itself.
    if (sample.failure().filter(FetchFailure::isRetryable).isEmpty()) {
      onSample.accept(url, extraction);
    }
    return sample;
  }

  /** The guessed URLs that turn out to be pages. A wrong guess is not recorded as a failure. */
  List<String> existing(List<String> guesses) {
    List<String> urls =
        guesses.stream()
            .filter(
                url -> !byKey.containsKey(NormalizedUrl.keyOf(url)) && site.robots().allows(url))
            .toList();
    List<Extraction> results = site.inParallel(urls, this::extract);
    List<String> existing = new ArrayList<>();
    for (int i = 0; i < urls.size(); i++) {
      if (results.get(i) instanceof Extraction.Extracted page) {
        existing.add(record(urls.get(i), page).url());
      }
    }
    return existing;
  }

  List<Link> links() {
    return byKey.values().stream().flatMap(sample -> sample.extraction().links().stream()).toList();
  }

  boolean runsScripts() {
    return extractor.capabilities().runsScripts();
  }

  List<Extraction.Extracted> pages() {
    return byKey.values().stream().flatMap(sample -> sample.extracted().stream()).toList();
  }

  /** Probes for a soft 404 by requesting a page that cannot exist. It may run on another thread. */
  Optional<Page> probeSoft404(String folder) {
    String url = folder + NO_SUCH_PAGE;
    return site.robots().allows(url)
            && extract(requestFor.apply(url).asProbe()) instanceof Extraction.Extracted found
        ? Optional.of(found.page())
        : Optional.empty();
  }

  private Extraction extract(String url) {
    return extract(requestFor.apply(url));
  }

  private Extraction extract(ExtractRequest request) {
    return ProbeFailures.retry(
        () -> extractor.extract(request),
        result -> result instanceof Extraction.Failed failed ? failed.failure() : null);
  }
}
