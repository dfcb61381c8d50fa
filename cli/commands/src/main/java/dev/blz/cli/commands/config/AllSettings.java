package dev.blz.cli.commands.config;

import dev.blz.activities.convert.ContentSettings;
import dev.blz.activities.convert.html.HtmlSettings;
import dev.blz.activities.crawl.job.JobSettings;
import dev.blz.activities.embedding.model.SemanticSettings;
import dev.blz.activities.extract.browser.BrowserSettings;
import dev.blz.activities.extract.firecrawl.FirecrawlSettings;
import dev.blz.activities.extract.selection.ExtractorSettings;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.sources.download.DownloadSettings;
import dev.blz.cli.commands.framework.OutputSettings;
import dev.blz.cli.commands.search.HitSettings;
import dev.blz.cli.web.process.WebSettings;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.pack.PackFormat;
import dev.blz.library.search.SearchSettings;
import dev.blz.library.settings.Setting;
import dev.blz.library.text.EditDistance;
import dev.blz.worker.engine.EngineSettings;
import dev.blz.worker.http.PortSettings;
import dev.blz.worker.process.WorkerSettings;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Every setting of blz. */
public final class AllSettings {
  public static final List<Setting<?>> ALL =
      Stream.of(
              BrowserSettings.ALL,
              ContentSettings.ALL,
              EngineSettings.ALL,
              ExtractorSettings.ALL,
              FetchSettings.ALL,
              FirecrawlSettings.ALL,
              HtmlSettings.ALL,
              JobSettings.ALL,
              OutputSettings.ALL,
              List.<Setting<?>>of(PackFormat.MAX_SIZE),
              PortSettings.ALL,
              HitSettings.ALL,
              DownloadSettings.ALL,
              SearchSettings.ALL,
              SemanticSettings.ALL,
              WebSettings.ALL,
              WorkerSettings.ALL)
          .flatMap(List::stream)
          .distinct()
          .sorted(Comparator.comparing(Setting::key))
          .toList();

  private AllSettings() {}

  static Optional<Setting<?>> find(String key) {
    return ALL.stream().filter(setting -> setting.key().equals(key)).findFirst();
  }

  static Setting<?> get(String key) {
    String message = "There is no setting '" + key + "'.";
    return find(key)
        .orElseThrow(() -> new BlzException(ErrorCode.INVALID_INPUT, message, suggestion(key)));
  }

  static String suggestion(String key) {
    String typed = key.toLowerCase(Locale.ROOT);
    return ALL.stream()
        .map(Setting::key)
        .filter(known -> EditDistance.between(typed, known) <= 3 || known.endsWith("." + typed))
        .min(Comparator.comparingInt(known -> EditDistance.between(typed, known)))
        .map(nearest -> "Did you mean '" + nearest + "'?")
        .orElse("`blz config list` shows the settings.");
  }
}
