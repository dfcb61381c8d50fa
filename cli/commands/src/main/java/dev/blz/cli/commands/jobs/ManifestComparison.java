package dev.blz.cli.commands.jobs;

import dev.blz.activities.sources.manifest.Manifest;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Recipe;
import dev.blz.library.store.Library;
import dev.blz.library.store.Source;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares a manifest with the library. */
final class ManifestComparison {
  enum Action {
    ADD,
    REPLACE,
    RESCHEDULE,
    REMOVE,
    UNCHANGED,
    DISABLED,
    /** A crawl is making the source now. */
    IN_PROGRESS
  }

  /** {@code entry} is null for a source that the manifest does not list. */
  record Step(String alias, Action action, Manifest.@Nullable Entry entry) {}

  private ManifestComparison() {}

  static List<Step> steps(
      List<Manifest.Entry> entries, Library library, JobStore jobs, boolean prune) {
    Set<String> listed = entries.stream().map(Manifest.Entry::alias).collect(Collectors.toSet());
    return Stream.concat(
            entries.stream()
                .map(entry -> new Step(entry.alias(), action(entry, library, jobs), entry)),
            library.aliases().stream()
                .filter(alias -> prune && !listed.contains(alias))
                .map(alias -> new Step(alias, Action.REMOVE, null)))
        .toList();
  }

  private static Action action(Manifest.Entry entry, Library library, JobStore jobs) {
    if (!entry.enabled()) {
      return Action.DISABLED;
    }
    if (jobs.openJobFor(entry.alias())
        .filter(job -> job.kind() == JobKind.CRAWL && job.goesOnByItself())
        .isPresent()) {
      return Action.IN_PROGRESS;
    }
    Source source = library.find(entry.alias()).orElse(null);
    if (source == null) {
      return jobs.openJobFor(entry.alias()).isPresent() ? Action.REPLACE : Action.ADD;
    }
    if (source.growing() || !sameRecipe(entry.recipe(), source.facts().recipe())) {
      return Action.REPLACE;
    }
    return Objects.equals(entry.schedule(), source.facts().schedule())
        ? Action.UNCHANGED
        : Action.RESCHEDULE;
  }

  /** A crawl with the extractor {@code auto} records a paid one that it came to use. */
  private static boolean sameRecipe(Recipe wanted, Recipe stored) {
    return wanted.equals(stored)
        || (wanted.scraping().extractor() == ExtractorChoice.AUTO
            && wanted.withExtractor(ExtractorChoice.FIRECRAWL).equals(stored));
  }
}
