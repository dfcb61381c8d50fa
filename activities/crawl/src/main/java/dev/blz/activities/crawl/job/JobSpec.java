package dev.blz.activities.crawl.job;

import static dev.blz.library.jobs.JobKind.SYNC;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.fetch.SiteAccess;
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
 * Everything that a job was asked to do. It holds secrets, so it is kept in a file that only its
 * owner can read, and never goes into workflow history.
 *
 * @param environment the caller's variables, as {@link CallerEnvironment} filters them
 * @param sync null unless the job is a sync
 * @param priority paths or URLs to fetch before any other
 * @param indexOnly whether to keep the site's {@code llms.txt} and fetch no content
 * @param schedule the schedule to give the source once it exists
 * @param bounds what a sync changes in the source's recipe
 */
public record JobSpec(
    JobKind kind,
    String alias,
    Recipe recipe,
    SiteAccess access,
    Map<String, String> environment,
    @Nullable SyncMode sync,
    Preapproval consent,
    List<String> priority,
    boolean indexOnly,
    @Nullable String schedule,
    Bounds bounds) {
  public JobSpec {
    // The job of an earlier release has none.
    bounds = requireNonNullElse(bounds, Bounds.UNCHANGED);
  }

  public static JobSpec crawl(
      String alias,
      Recipe recipe,
      SiteAccess access,
      Map<String, String> environment,
      Preapproval consent) {
    return of(JobKind.CRAWL, alias, recipe, access, consent).withEnvironment(environment);
  }

  public static JobSpec embed(String alias, Recipe recipe, Map<String, String> environment) {
    SiteAccess access = SiteAccess.to(recipe.origin().location());
    return of(JobKind.EMBED, alias, recipe, access, Preapproval.NONE).withEnvironment(environment);
  }

  private static JobSpec of(
      JobKind kind, String alias, Recipe recipe, SiteAccess access, Preapproval consent) {
    return new JobSpec(
        kind,
        alias,
        recipe,
        access,
        Map.of(),
        null,
        consent,
        List.of(),
        false,
        null,
        Bounds.UNCHANGED);
  }

  /** Nobody approves the cost of a sync, so it pays only if its source names a paid extractor. */
  public boolean mustBeFree() {
    return sync == SyncMode.CHECK
        || (sync != null && recipe.scraping().extractor() == ExtractorChoice.AUTO);
  }

  public SiteClients openClients(Settings settings) {
    return new SiteClients(settings, access, recipe.scraping().extractor(), mustBeFree());
  }

  public JobSpec asSync(SyncMode mode) {
    return new JobSpec(
        SYNC,
        alias,
        recipe,
        access,
        environment,
        mode,
        consent,
        priority,
        indexOnly,
        schedule,
        bounds);
  }

  public JobSpec withSource(Recipe recipe, SiteAccess access) {
    return new JobSpec(
        kind,
        alias,
        recipe,
        access,
        environment,
        sync,
        consent,
        priority,
        indexOnly,
        schedule,
        bounds);
  }

  public JobSpec withSelection(Selection selection) {
    return withSource(recipe.withSelection(selection), access);
  }

  public JobSpec withEnvironment(Map<String, String> other) {
    Map<String, String> forwarded = CallerEnvironment.of(other);
    return new JobSpec(
        kind, alias, recipe, access, forwarded, sync, consent, priority, indexOnly, schedule,
        bounds);
  }

  public JobSpec withConsent(Preapproval other) {
    return new JobSpec(
        kind,
        alias,
        recipe,
        access,
        environment,
        sync,
        other,
        priority,
        indexOnly,
        schedule,
        bounds);
  }

  /** Null leaves the cap as it is. */
  public JobSpec withCreditCap(@Nullable Integer maxCredits) {
    return maxCredits == null ? this : withConsent(consent.withMaxCredits(maxCredits));
  }

  /** Replaces a conditional approval by a final one. A plan approved as small must stay small. */
  public JobSpec withDecision(boolean approved) {
    Selection old = recipe.selection();
    Integer threshold = consent.approveUnder();
    JobSpec decided = withConsent(consent.withDecision(approved));
    if (!approved || threshold == null) {
      return decided;
    }
    int limit = Math.min(old.limit(), Math.max(1, threshold - 1));
    return decided.withSelection(old.withLimit(limit));
  }

  public JobSpec withMorePriority(List<String> paths) {
    List<String> all = Stream.concat(priority.stream(), paths.stream()).distinct().toList();
    return new JobSpec(
        kind, alias, recipe, access, environment, sync, consent, all, indexOnly, schedule, bounds);
  }

  public JobSpec withIndexOnly(boolean only) {
    return new JobSpec(
        kind, alias, recipe, access, environment, sync, consent, priority, only, schedule, bounds);
  }

  public JobSpec withSchedule(@Nullable String other) {
    return new JobSpec(
        kind,
        alias,
        recipe,
        access,
        environment,
        sync,
        consent,
        priority,
        indexOnly,
        other,
        bounds);
  }

  public JobSpec withBounds(Bounds other) {
    return new JobSpec(
        kind,
        alias,
        recipe,
        access,
        environment,
        sync,
        consent,
        priority,
        indexOnly,
        schedule,
        other);
  }

  @Override
  public String toString() {
    return "JobSpec[" + alias + "]";
  }
}
