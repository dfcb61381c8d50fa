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

/** Extracts natively, and renders only the pages that need JavaScript. It never spends credits. */
final class AutoExtractor implements Extractor {
  private final Extractor nativeExtractor;
  private final Extractor browser;
  private final Supplier<Optional<Extractor>> localFirecrawl;
  private @Nullable List<Extractor> renderers;

  /** {@code localFirecrawl} is called once, when the first page needs rendering. */
  AutoExtractor(
      Extractor nativeExtractor, Extractor browser, Supplier<Optional<Extractor>> localFirecrawl) {
    this.nativeExtractor = nativeExtractor;
    this.browser = browser;
    this.localFirecrawl = localFirecrawl;
  }

  @Override
  public Extraction extract(ExtractRequest request) {
    Extraction first = nativeExtractor.extract(request);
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

  private static Extraction unrendered(Extraction.Rejected shell, String reason) {
    return new Extraction.Rejected(shell.reason(), shell.detail() + " " + reason, shell.links(), 0);
  }

  private synchronized List<Extractor> renderers() {
    if (renderers == null) {
      Stream<Extractor> readyBrowser = Stream.of(browser).filter(found -> found.health().ready());
      renderers = Stream.concat(localFirecrawl.get().stream(), readyBrowser).toList();
    }
    return renderers;
  }

  @Override
  public Health health() {
    return nativeExtractor.health();
  }

  @Override
  public Capabilities capabilities() {
    return new Capabilities(nativeExtractor.capabilities().name(), browser.health().ready(), 0);
  }
}
