package dev.blz.library.pack;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.blz.library.assembly.Layout;
import dev.blz.library.page.Page;
import dev.blz.library.source.Alias;
import dev.blz.library.source.Origin;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Shortfall;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.source.Strategy;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.Source;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a pack says of one source.
 *
 * @param lines of its {@code llms-full.txt}; citations are the same only if a reader counts as many
 * @param recipe null if the origin is on the machine that made the pack
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record PackedSource(
    String alias,
    int revision,
    int pages,
    int lines,
    Layout layout,
    String name,
    @Nullable String summary,
    @Nullable String version,
    @Nullable String commit,
    @Nullable Recipe recipe,
    Strategy strategy,
    @Nullable String scope,
    @Nullable String contentUrl,
    @Nullable Instant fetchedAt,
    List<Shortfall> shortfalls,
    @Nullable SiteIndex index,
    Map<String, String> entryPages) {
  /** Leaves room for later revisions within the nine digits that a citation allows. */
  private static final int MAX_REVISION = 100_000_000;

  static PackedSource of(Source source) {
    SourceFacts facts = source.facts();
    RevisionInfo info = source.content().info();
    Recipe recipe = facts.recipe();
    Origin origin = recipe.origin();
    boolean hasOrigin = Redaction.localPath(origin).isEmpty() && !PackFormat.isPack(origin);
    Origin portable = new Origin(origin.kind(), origin.location(), origin.ref(), origin.paths());
    return new PackedSource(
        source.alias(),
        info.number(),
        info.pages(),
        info.lines(),
        info.layout(),
        facts.name(),
        facts.summary(),
        facts.version(),
        hasOrigin ? facts.commit() : null,
        hasOrigin
            ? new Recipe(portable, recipe.strategy(), recipe.selection(), recipe.scraping(), false)
            : null,
        facts.strategy(),
        facts.scope(),
        facts.contentUrl(),
        facts.fetchedAt().orElse(null),
        source.shortfalls(),
        source.index().orElse(null),
        source.entryPages());
  }

  /** The facts of a copy, which has an alias and a recipe of its own. */
  public SourceFacts toFacts(String copyAlias, Recipe copyRecipe) {
    return SourceFacts.of(copyAlias, copyRecipe, strategy, name)
        .withSummary(summary)
        .withVersion(version)
        .withCommit(commit)
        .withScope(scope)
        .withContentUrl(contentUrl)
        .withIndexFetchedAt(index == null ? null : fetchedAt)
        .withContentFetchedAt(fetchedAt)
        .withShortfalls(shortfalls);
  }

  /** JSON may lack any field, whatever the types here say. */
  boolean isWellFormed() {
    return allPresent(alias, layout, name, strategy, shortfalls, entryPages)
        && Alias.isValid(alias)
        && revision > 0
        && revision <= MAX_REVISION
        && pages > 0
        && shortfalls.stream().allMatch(found -> found != null && allPresent(found.cause()))
        && !entryPages.containsValue(null)
        && (recipe == null || isWellFormed(recipe))
        && (index == null || isWellFormed(index));
  }

  private static boolean isWellFormed(Recipe recipe) {
    return allPresent(recipe.origin(), recipe.strategy(), recipe.selection(), recipe.scraping())
        && allPresent(
            recipe.origin().kind(), recipe.origin().location(), recipe.scraping().delay());
  }

  private static boolean isWellFormed(SiteIndex index) {
    return allPresent(index.url())
        && index.entries().stream().allMatch(entry -> allPresent(entry.title(), entry.url()));
  }

  static boolean isWellFormed(Page page) {
    return allPresent(page.url(), page.title(), page.markdown(), page.metadata())
        && page.anchors().stream().allMatch(anchor -> allPresent(anchor.id(), anchor.kind()));
  }

  private static boolean allPresent(@Nullable Object... fields) {
    return Arrays.stream(fields).allMatch(Objects::nonNull);
  }
}
