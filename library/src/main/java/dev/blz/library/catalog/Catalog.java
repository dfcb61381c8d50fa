package dev.blz.library.catalog;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStore;
import dev.blz.library.jobs.WaitReason;
import dev.blz.library.source.Alias;
import dev.blz.library.source.FailedSync;
import dev.blz.library.store.Library;
import dev.blz.library.store.Source;
import dev.blz.library.store.Verification;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Describes the sources of a library. */
public final class Catalog {
  private final Library library;
  private final JobStore jobs;
  private final Clock clock;

  public Catalog(Library library, Clock clock) {
    this.library = library;
    this.clock = clock;
    jobs = new JobStore(library.folder());
  }

  /** Lists the sources by alias, including damaged ones and those whose first crawl has no page. */
  public List<Listing> list() {
    Map<String, JobReport> open = openJobs();
    Map<String, Listing> listings = new TreeMap<>();

    open.forEach((alias, job) -> listings.put(alias, Listing.of(job)));
    for (String alias : library.aliases()) {
      try {
        Source source = library.find(alias).orElse(null);
        if (source != null) {
          listings.put(alias, Listing.of(source, open.get(alias), clock.instant()));
        }
      } catch (BlzException damage) {
        listings.put(alias, Listing.damaged(alias));
      }
    }
    return List.copyOf(listings.values());
  }

  public SourceInfo info(String alias) {
    JobReport first =
        library.find(alias).isPresent()
            ? null
            : jobs.openJobFor(Alias.normalizeUnchecked(alias)).orElse(null);
    if (first != null) {
      Incompleteness pending = Incompleteness.of(first, 0);
      throw new BlzException(
          ErrorCode.NOT_FOUND,
          "'" + first.alias() + "' has no pages yet: " + pending.reason() + ".",
          "Run `" + pending.command() + "`.");
    }
    return library.read(alias, source -> SourceInfo.of(source, openJob(source), clock.instant()));
  }

  /** Why a source is incomplete. Empty if it is complete, or if there is no such source. */
  public Optional<Incompleteness> incompleteness(String alias) {
    return library.find(alias).flatMap(source -> Incompleteness.of(source, jobs));
  }

  /** The failure of a source's latest sync, which may still be waiting for its site. */
  public Optional<FailedSync> failedSync(String alias) {
    Source source = library.get(alias);
    return Optional.ofNullable(failedSync(source, openJob(source)));
  }

  static @Nullable FailedSync failedSync(Source source, @Nullable JobReport job) {
    if (job != null
        && job.kind() == JobKind.SYNC
        && job.waitReason().orElse(null) instanceof WaitReason.Blocked blocked) {
      String error = blocked.message() + " (job " + job.jobId() + " is paused)";
      return new FailedSync(job.updatedAt(), error, false);
    }
    return source.facts().failedSync();
  }

  /** Checks a source's health, and reads every page to verify the checksum. */
  public Checkup check(String alias) {
    return check(alias, openJobs());
  }

  /** Checks several sources, and reads the jobs only once. */
  public List<Checkup> checkEach(List<String> aliases) {
    Map<String, JobReport> open = openJobs();
    return aliases.stream().map(alias -> check(alias, open)).toList();
  }

  private Checkup check(String alias, Map<String, JobReport> open) {
    List<String> problems = Verification.of(library, alias).problems();
    return problems.isEmpty()
        ? library.read(
            alias, source -> Checkup.of(source, open.get(source.alias()), clock.instant()))
        : Checkup.damaged(Alias.normalizeUnchecked(alias), problems, isDescribed(alias));
  }

  private boolean isDescribed(String alias) {
    try {
      return library.find(alias).isPresent();
    } catch (BlzException damage) {
      return false;
    }
  }

  private @Nullable JobReport openJob(Source source) {
    return jobs.openJobFor(source.alias()).orElse(null);
  }

  /** The oldest open job of each source. */
  private Map<String, JobReport> openJobs() {
    return jobs.list().stream()
        .filter(job -> job.status().isOpen())
        .collect(Collectors.toMap(JobReport::alias, job -> job, (oldest, later) -> oldest));
  }
}
