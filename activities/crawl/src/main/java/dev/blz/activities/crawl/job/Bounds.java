package dev.blz.activities.crawl.job;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.extract.firecrawl.FirecrawlSettings;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import org.jspecify.annotations.Nullable;

/** A new page limit and depth, which a sync gives its source. Null leaves a value as it is. */
public record Bounds(@Nullable Integer limit, @Nullable Integer depth) {
  public static final Bounds UNCHANGED = new Bounds(null, null);

  public Recipe applyTo(Recipe recipe) {
    Selection before = recipe.selection();
    return recipe.withSelection(
        before
            .withLimit(requireNonNullElse(limit, before.limit()))
            .withDepth(requireNonNullElse(depth, before.depth())));
  }

  /** The flags that give these bounds, each after a space. */
  public String asFlags() {
    return (limit == null ? "" : " --limit " + limit) + (depth == null ? "" : " --depth " + depth);
  }

  /** The limit of a new source for which the user gives none. */
  public static int defaultLimit(ExtractorChoice extractor, Settings settings) {
    boolean mayCostCredits =
        settings.find(FirecrawlSettings.API_KEY).isPresent()
            && (extractor == ExtractorChoice.AUTO || extractor == ExtractorChoice.FIRECRAWL);
    return mayCostCredits ? Selection.PAID_LIMIT : Selection.DEFAULT.limit();
  }
}
