package dev.blz.workflows.contract;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Changes to the plan of a job that awaits approval. Globs and groups add to the job's own, and
 * null leaves a value as it is.
 *
 * @param groups whether each group of pages is kept, by its id
 * @param indexOnly whether to keep the site's {@code llms.txt} and fetch no page
 */
public record PlanChanges(
    List<String> include,
    List<String> exclude,
    Map<String, Boolean> groups,
    @Nullable Integer limit,
    @Nullable Boolean expand,
    @Nullable Integer maxCredits,
    boolean indexOnly) {
  public static final PlanChanges INDEX_ONLY =
      new PlanChanges(List.of(), List.of(), Map.of(), null, null, null, true);

  public PlanChanges {
    // Whoever types an update leaves most fields out.
    include = List.copyOf(requireNonNullElse(include, List.of()));
    exclude = List.copyOf(requireNonNullElse(exclude, List.of()));
    groups = Map.copyOf(requireNonNullElse(groups, Map.of()));
  }
}
