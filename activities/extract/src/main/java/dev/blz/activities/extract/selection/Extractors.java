package dev.blz.activities.extract.selection;

import dev.blz.activities.extract.Extractor;
import dev.blz.activities.extract.browser.BrowserExtractor;
import dev.blz.activities.extract.browser.BrowserPool;
import dev.blz.activities.extract.firecrawl.FirecrawlClient;
import dev.blz.activities.extract.firecrawl.FirecrawlExtractor;
import dev.blz.activities.extract.firecrawl.FirecrawlSettings;
import dev.blz.activities.extract.http.NativeExtractor;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.ExtractorChoice;
import java.util.List;
import java.util.Optional;

/** Chooses extractors, and owns the browser and the connections that they share. */
public final class Extractors implements AutoCloseable {
  private final Settings settings;
  private final BrowserPool browsers;
  private final Optional<FirecrawlClient> configured;
  private final Optional<FirecrawlClient> local;

  /** Starts nothing and makes no request. */
  public Extractors(Settings settings) {
    this.settings = settings;
    this.browsers = new BrowserPool(settings);
    Optional<String> key = settings.find(FirecrawlSettings.API_KEY);
    this.configured =
        settings
            .find(FirecrawlSettings.URL)
            .or(() -> key.map(any -> FirecrawlClient.CLOUD))
            .map(baseUrl -> new FirecrawlClient(settings, baseUrl, key.orElse(null)));
    this.local =
        Optional.of(settings.get(FirecrawlSettings.DETECT_URL))
            .filter(baseUrl -> !baseUrl.equals("off"))
            .map(baseUrl -> new FirecrawlClient(settings, baseUrl, null));
  }

  /**
   * Creates the extractor for all the pages of one job.
   *
   * @throws BlzException if the chosen extractor is not available
   */
  public Extractor choose(ExtractorChoice choice, Fetcher fetcher) {
    if (choice == ExtractorChoice.FIRECRAWL) {
      if (hasHeaders(fetcher)) {
        throw new BlzException(
            ErrorCode.USAGE,
            "Firecrawl would see the values of --header, which are only for the site.",
            "Use --extractor native or browser.");
      }
      return new FirecrawlExtractor(
          firecrawl().orElseThrow(Extractors::noFirecrawl), fetcher, settings);
    }
    if (choice == ExtractorChoice.AUTO && configured.isPresent() && !hasHeaders(fetcher)) {
      FirecrawlClient client = firecrawl().orElseThrow();
      if (!client.isCloud() || !fetcher.isTypedHostPrivate()) {
        return new FirecrawlExtractor(client, fetcher, settings);
      }
    }
    return free(choice, fetcher);
  }

  /** The closest extractor to the choice that spends no credits, as for sampling before a plan. */
  public Extractor free(ExtractorChoice choice, Fetcher fetcher) {
    Extractor nativeExtractor = new NativeExtractor(fetcher, settings);
    Extractor browser = new BrowserExtractor(browsers, fetcher, settings);
    return switch (choice) {
      case NATIVE -> nativeExtractor;
      case BROWSER -> {
        if (!browser.health().ready()) {
          throw new BlzException(
              ErrorCode.USAGE, browser.health().detail(), "Or use --extractor native.");
        }
        yield browser;
      }
      case AUTO, FIRECRAWL ->
          new AutoExtractor(nativeExtractor, browser, () -> localFirecrawlFor(fetcher));
    };
  }

  private Optional<Extractor> localFirecrawlFor(Fetcher fetcher) {
    return hasHeaders(fetcher)
        ? Optional.empty()
        : detected().map(client -> new FirecrawlExtractor(client, fetcher, settings));
  }

  /**
   * The URLs that Firecrawl knows below {@code url}, for the price of one page.
   *
   * @throws BlzException if there is no Firecrawl, or it fails
   */
  public List<String> map(String url) {
    return firecrawl().orElseThrow(Extractors::noFirecrawl).map(url);
  }

  /** Checks whether each extractor could work now, without spending a credit. */
  public List<Status> health() {
    Extractor.Health browser = browsers.health();
    Extractor.Health firecrawl =
        firecrawl()
            .map(FirecrawlClient::health)
            .orElse(new Extractor.Health(false, "Not configured, and none was detected."));
    ExtractorChoice defaultChoice = settings.get(ExtractorSettings.EXTRACTOR);
    boolean wantsBrowser = defaultChoice == ExtractorChoice.BROWSER;
    boolean wantsFirecrawl = defaultChoice == ExtractorChoice.FIRECRAWL || configured.isPresent();
    return List.of(
        new Status("native", true, true, "built in"),
        new Status("browser", wantsBrowser, browser.ready(), browser.detail()),
        new Status(FirecrawlExtractor.NAME, wantsFirecrawl, firecrawl.ready(), firecrawl.detail()));
  }

  /** Prefers a configured self-hosted server, then a detected one, then the cloud. */
  private Optional<FirecrawlClient> firecrawl() {
    return configured.filter(client -> !client.isCloud()).or(this::detected).or(() -> configured);
  }

  private Optional<FirecrawlClient> detected() {
    return local.filter(client -> client.health().ready());
  }

  private static boolean hasHeaders(Fetcher fetcher) {
    return !fetcher.access().headers().isEmpty();
  }

  private static BlzException noFirecrawl() {
    return new BlzException(
        ErrorCode.USAGE,
        "Firecrawl is not configured, and none was detected.",
        "Set %s or %s with `blz config set`."
            .formatted(FirecrawlSettings.API_KEY.key(), FirecrawlSettings.URL.key()));
  }

  @Override
  public void close() {
    browsers.close();
    configured.ifPresent(FirecrawlClient::close);
    local.ifPresent(FirecrawlClient::close);
  }

  /** An extractor's health. It is {@code wanted} if built in or configured, and must then work. */
  public record Status(String name, boolean wanted, boolean ready, String detail) {}
}
