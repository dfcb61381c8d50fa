package dev.blz.activities.crawl.pack;

import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.sources.TargetParser;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Scraping;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Makes the recipe in a pack safe to sync by. */
final class PackedRecipes {
  private PackedRecipes() {}

  /**
   * Checks the origin as if it were typed, and drops the choices that cost money or strain a site.
   * A source without an origin that is known to be remote gets the pack itself as its origin.
   */
  static Recipe toSafe(@Nullable Recipe packed, Origin pack) {
    if (packed == null || !isRemote(packed.origin())) {
      return Recipe.of(pack);
    }
    Scraping scraping = packed.scraping();
    new ContentSelectors(scraping.selector(), scraping.drop()).validate();
    return new Recipe(
        // A pack must not name folders of this machine to read a package from.
        TargetParser.revalidate(packed.origin().withAddedFor(null)),
        packed.strategy(),
        packed.selection(),
        new Scraping(
            ExtractorChoice.AUTO,
            scraping.selector(),
            scraping.drop(),
            Math.max(1, Math.min(scraping.concurrency(), Scraping.DEFAULT.concurrency())),
            scraping.delay().abs(),
            false),
        false);
  }

  private static boolean isRemote(Origin origin) {
    return switch (origin.kind()) {
      case PATH -> false;
      case SITE -> HttpUrl.parse(origin.location()) != null;
      case GIT -> origin.location().matches("(?is)(https?|ssh|git)://.*|[\\w.-]+@[\\w.-]+:.*");
      default -> true;
    };
  }
}
