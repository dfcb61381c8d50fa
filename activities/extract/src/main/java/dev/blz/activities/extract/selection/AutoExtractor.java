package dev.blz.activities.extract.selection;

import dev.blz.activities.convert.Conversion;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extractor;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Extracts natively, and renders only the pages that need it, never for credits. */
final class AutoExtractor implements Extractor {
  private final Extractor direct;
  private final Extractor browser;
  private final Supplier<Optional<Extractor>> detection;
  private @Nullable List<Extractor> renderers;

  /** {@code detection} looks for a local Firecrawl; it runs once, when a page first needs it. */
  AutoExtractor(Extractor direct, Extractor browser, Supplier<Optional<Extractor>> detection) {
    this.direct = direct;
    this.browser = browser;
    this.detection = detection;
  }

  @Override
  public Extraction extract(ExtractRequest request) {
    Extraction first = direct.extract(request);
    if (!(first instanceof Extraction.Rejected shell)
        || shell.reason() != Conversion.Reason.SHELL) {
      return first;
    }
    Extraction result = unrendered(shell, browser.health().detail());
    for (Extractor renderer : renderers()) {
      result = renderer.extract(request);
      if (result instanceof Extraction.Extracted || result instanceof Extraction.Moved) {
        break;
      }
      if (result instanceof Extraction.Halted halted) {
        result = unrendered(shell, halted.problem().message());
      }
    }
    return result;
  }

  private static Extraction unrendered(Extraction.Rejected shell, String why) {
    return new Extraction.Rejected(shell.reason(), shell.detail() + " " + why, shell.links(), 0);
  }

  private synchronized List<Extractor> renderers() {
    if (renderers == null) {
      renderers =
          Stream.concat(
                  detection.get().stream(),
                  Stream.of(browser).filter(found -> found.health().ready()))
              .toList();
    }
    return renderers;
  }

  @Override
  public Health health() {
    return direct.health();
  }

  @Override
  public Capabilities capabilities() {
    return new Capabilities(direct.capabilities().name(), browser.health().ready(), 0);
  }
}
