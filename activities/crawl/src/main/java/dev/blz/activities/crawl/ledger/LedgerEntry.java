package dev.blz.activities.crawl.ledger;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.blz.activities.discovery.frontier.Visit;
import dev.blz.activities.extract.ChangeStatus;
import dev.blz.library.jobs.PageError;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a job found at one URL.
 *
 * @param lastmod what the sitemap said of the page when it was last known to be current
 * @param checkedAt when the site itself last confirmed the page
 * @param error why this job could not refresh the copy that {@code visit} names
 * @param changeStatus Firecrawl's verdict, if this job has asked for one
 */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record LedgerEntry(
    String url,
    Visit visit,
    Tier tier,
    @Nullable String lastmod,
    Instant checkedAt,
    @Nullable PageError error,
    List<String> warnings,
    @Nullable ChangeStatus changeStatus) {
  public LedgerEntry {
    warnings = requireNonNullElse(warnings, List.of());
  }

  public LedgerEntry(
      String url,
      Visit visit,
      Tier tier,
      @Nullable String lastmod,
      Instant checkedAt,
      @Nullable PageError error,
      List<String> warnings) {
    this(url, visit, tier, lastmod, checkedAt, error, warnings, null);
  }

  public Optional<Visit.Stored> stored() {
    return visit instanceof Visit.Stored page ? Optional.of(page) : Optional.empty();
  }

  /** A copy with nothing that could show the page to be unchanged, so that a sync fetches it. */
  LedgerEntry withoutValidators() {
    Visit bare = stored().<Visit>map(Visit.Stored::withoutValidators).orElse(visit);
    return new LedgerEntry(url, bare, tier, null, checkedAt, error, warnings);
  }

  /** Whether the job has fetched a page here, or has shown its copy to be current. */
  @JsonIgnore
  public boolean isConfirmed() {
    return stored().isPresent() && error == null && tier != Tier.NONE;
  }

  /** The check that showed what is at the URL. */
  public enum Tier {
    /** The entry was copied from the previous job without a check. */
    NONE,
    SITEMAP,
    HEAD,
    SCRAPE
  }
}
