package dev.blz.activities.crawl.job;

import dev.blz.activities.extract.Extractor;
import dev.blz.activities.extract.firecrawl.FirecrawlExtractor;
import dev.blz.activities.extract.selection.Extractors;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.SiteAccess;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.ExtractorChoice;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The fetcher and the extractor of one job, made from its caller's settings. */
public final class SiteClients implements AutoCloseable {
  private final Fetcher fetcher;
  private final Extractors extractors;
  private final ExtractorChoice choice;
  private final boolean mustBeFree;
  private @Nullable Extractor extractor;

  public SiteClients(
      Settings settings, SiteAccess access, ExtractorChoice choice, boolean mustBeFree) {
    this.choice = choice;
    this.mustBeFree = mustBeFree;
    fetcher = new Fetcher(settings, access);
    extractors = new Extractors(settings);
  }

  public Fetcher fetcher() {
    return fetcher;
  }

  public synchronized Extractor extractor() {
    if (extractor == null) {
      Extractor chosen = extractors.choose(choice, fetcher);
      extractor = mustBeFree ? free(chosen) : chosen;
    }
    return extractor;
  }

  public int creditsPerPage() {
    return extractor().capabilities().creditsPerPage();
  }

  public int creditsFor(String url) {
    return extractor().capabilities().creditsFor(url);
  }

  /** The extractor for sampling pages before any credit may be spent. */
  public Extractor freeExtractor() {
    return free(extractor());
  }

  private Extractor free(Extractor chosen) {
    return chosen.capabilities().creditsPerPage() == 0 ? chosen : extractors.free(choice, fetcher);
  }

  /** Lists a site's URLs for the price of a page. Empty unless the extractor is Firecrawl. */
  public Optional<Function<String, List<String>>> firecrawlMap() {
    return extractor() instanceof FirecrawlExtractor
        ? Optional.of(extractors::map)
        : Optional.empty();
  }

  @Override
  public void close() {
    extractors.close();
    fetcher.close();
  }
}
