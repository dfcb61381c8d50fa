package dev.blz.cli.services;

import dev.blz.activities.crawl.job.Bounds;
import dev.blz.activities.sources.manifest.Manifest;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Recipe;
import dev.blz.library.store.Library;
import dev.blz.library.store.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Works out what must be done to each source for the library to match a manifest. */
public final class ManifestComparison {
  public enum Action {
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
  public record Step(String alias, Action action, Manifest.@Nullable Entry entry) {}

  private ManifestComparison() {}

  public static List<Step> steps(
      List<Manifest.Entry> entries, Library library, JobStore jobs, boolean prune) {
    Set<String> listed = entries.stream().map(Manifest.Entry::alias).collect(Collectors.toSet());
    List<Step> steps = new ArrayList<>();
    entries.forEach(
        entry -> steps.add(new Step(entry.alias(), action(entry, library, jobs), entry)));
    for (String alias : library.aliases()) {
      if (prune && !listed.contains(alias)) {
        steps.add(new Step(alias, Action.REMOVE, null));
      }
    }
    return steps;
  }

  private static Action action(Manifest.Entry entry, Library library, JobStore jobs) {
    if (!entry.enabled()) {
      return Action.DISABLED;
    }
    if (jobs.openJobFor(entry.alias())
        .filter(job -> job.kind() == JobKind.CRAWL && job.continuesAutomatically())
        .isPresent()) {
      return Action.IN_PROGRESS;
    }
    Source source = library.find(entry.alias()).orElse(null);
    if (source == null) {
      return jobs.openJobFor(entry.alias()).isPresent() ? Action.REPLACE : Action.ADD;
    }
    Recipe stored = source.facts().recipe();
    // An entry without a limit accepts the source's, since the default depends on the extractor.
    Recipe wanted =
        new Bounds(entry.hasLimit() ? null : stored.selection().limit(), null)
            .applyTo(entry.recipe());
    if (wasInterrupted(source) || !sameRecipe(wanted, stored)) {
      return Action.REPLACE;
    }
    return Objects.equals(entry.schedule(), source.facts().schedule())
        ? Action.UNCHANGED
        : Action.RESCHEDULE;
  }

  /** A source that was added with the extractor {@code auto} records Firecrawl if it used that. */
  private static boolean sameRecipe(Recipe wanted, Recipe stored) {
    return wanted.equals(stored)
        || (wanted.scraping().extractor() == ExtractorChoice.AUTO
            && wanted.withExtractor(ExtractorChoice.FIRECRAWL).equals(stored));
  }

  private static boolean wasInterrupted(Source source) {
    return source.shortfalls().stream().anyMatch(shortfall -> shortfall.cause().isInterruption());
  }
}
