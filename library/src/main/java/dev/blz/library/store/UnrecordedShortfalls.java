package dev.blz.library.store;

import dev.blz.library.disk.FullClassPathLoader;
import dev.blz.library.source.Shortfall;
import dev.blz.library.source.Strategy;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;

/** Finds the shortfalls of a source that was written by a release which did not record them. */
final class UnrecordedShortfalls {

  private static final Lazy<Optional<ShortfallAudit>> AUDIT =
      new Lazy<>(
          () ->
              ServiceLoader.load(
                      ShortfallAudit.class,
                      FullClassPathLoader.forImplementationsOf(ShortfallAudit.class))
                  .findFirst());

  private UnrecordedShortfalls() {}

  static List<Shortfall> of(Source source) {
    Strategy strategy = source.facts().strategy();
    if (source.revision() == 0 || source.growing()) {
      return List.of(new Shortfall(Shortfall.Cause.UNFINISHED, 0));
    }
    if (strategy == Strategy.FULL || strategy == Strategy.FILES) {
      return List.of();
    }
    return AUDIT.get().flatMap(audit -> audit.audit(source)).orElseGet(() -> byPageCount(source));
  }

  private static List<Shortfall> byPageCount(Source source) {
    return source.pages() >= source.facts().recipe().selection().limit()
        ? List.of(new Shortfall(Shortfall.Cause.LIMIT, 0))
        : List.of();
  }
}
