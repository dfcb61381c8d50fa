package dev.blz.activities.job;

import dev.blz.activities.fetch.Access;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.ExtractorChoice;
import dev.blz.library.source.Recipe;
import dev.blz.library.source.Selection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a job was asked to do. It holds secrets, so it is kept in a file that only its owner can
 * read, and never goes into workflow history.
 *
 * @param environment the part of the caller's that {@link CallerEnvironment} lets through
 * @param sync null unless the job is a sync
 * @param priority paths or URLs to fetch before any other
 * @param indexOnly whether to keep the site's {@code llms.txt} and fetch no content
 * @param schedule to give the source once it exists
 */
public record JobOrder(
    JobKind kind,
    String alias,
    Recipe recipe,
    Access access,
    Map<String, String> environment,
    @Nullable SyncMode sync,
    Consent consent,
    List<String> priority,
    boolean indexOnly,
    @Nullable String schedule) {

  public static JobOrder crawl(
      String alias,
      Recipe recipe,
      Access access,
      Map<String, String> environment,
      Consent consent) {
    return new JobOrder(
        JobKind.CRAWL,
        alias,
        recipe,
        access,
        CallerEnvironment.of(environment),
        null,
        consent,
        List.of(),
        false,
        null);
  }

  public static JobOrder embed(String alias, Recipe recipe, Map<String, String> environment) {
    return new JobOrder(
        JobKind.EMBED,
        alias,
        recipe,
        Access.to(recipe.origin().location()),
        CallerEnvironment.of(environment),
        null,
        Consent.NONE,
        List.of(),
        false,
        null);
  }

  /** A sync has no plan to show its cost, so it pays only where its source was made by paying. */
  public boolean mustBeFree() {
    return sync == SyncMode.CHECK
        || (sync != null && recipe.scraping().extractor() == ExtractorChoice.AUTO);
  }

  public Toolkit toolkit(Settings settings) {
    return new Toolkit(settings, access, recipe.scraping().extractor(), mustBeFree());
  }

  public JobOrder asSync(SyncMode mode) {
    return new JobOrder(
        JobKind.SYNC,
        alias,
        recipe,
        access,
        environment,
        mode,
        consent,
        priority,
        indexOnly,
        schedule);
  }

  public JobOrder withSource(Recipe otherRecipe, Access otherAccess) {
    return new JobOrder(
        kind,
        alias,
        otherRecipe,
        otherAccess,
        environment,
        sync,
        consent,
        priority,
        indexOnly,
        schedule);
  }

  public JobOrder withSelection(Selection selection) {
    return withSource(recipe.withSelection(selection), access);
  }

  public JobOrder withEnvironment(Map<String, String> other) {
    return new JobOrder(
        kind,
        alias,
        recipe,
        access,
        CallerEnvironment.of(other),
        sync,
        consent,
        priority,
        indexOnly,
        schedule);
  }

  public JobOrder withConsent(Consent other) {
    return new JobOrder(
        kind, alias, recipe, access, environment, sync, other, priority, indexOnly, schedule);
  }

  /** With its plan approved or not for good. A plan approved for being small must stay small. */
  public JobOrder decided(boolean approved) {
    Selection chosen = recipe.selection();
    Integer under = consent.approveUnder();
    JobOrder order = withConsent(consent.withApproval(approved));
    return !approved || under == null
        ? order
        : order.withSelection(
            new Selection(
                chosen.include(),
                chosen.exclude(),
                chosen.groups(),
                Math.min(chosen.limit(), Math.max(1, under - 1)),
                chosen.depth(),
                chosen.expand()));
  }

  public JobOrder withMorePriority(List<String> paths) {
    List<String> all = Stream.concat(priority.stream(), paths.stream()).distinct().toList();
    return new JobOrder(
        kind, alias, recipe, access, environment, sync, consent, all, indexOnly, schedule);
  }

  public JobOrder withIndexOnly(boolean only) {
    return new JobOrder(
        kind, alias, recipe, access, environment, sync, consent, priority, only, schedule);
  }

  public JobOrder withSchedule(@Nullable String other) {
    return new JobOrder(
        kind, alias, recipe, access, environment, sync, consent, priority, indexOnly, other);
  }

  @Override
  public String toString() {
    return "JobOrder[" + alias + "]";
  }
}
