package dev.blz.activities.extract.selection;

import dev.blz.activities.extract.browser.BrowserSettings;
import dev.blz.activities.extract.firecrawl.FirecrawlSettings;
import dev.blz.library.settings.Setting;
import dev.blz.library.source.ExtractorChoice;
import java.util.List;
import java.util.stream.Stream;

/** Which extractor is used when a command names none. */
public final class ExtractorSettings {
  public static final Setting<ExtractorChoice> EXTRACTOR =
      Setting.choice("extractor", ExtractorChoice.AUTO, "auto, native, browser or firecrawl");

  /** All extraction settings, including the browser's and Firecrawl's. */
  public static final List<Setting<?>> ALL =
      Stream.of(List.<Setting<?>>of(EXTRACTOR), BrowserSettings.ALL, FirecrawlSettings.ALL)
          .flatMap(List::stream)
          .toList();

  private ExtractorSettings() {}
}
