package dev.blz.library.catalog;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.blz.library.error.NextStep;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.page.PageKey;
import dev.blz.library.page.PageMetadata;
import dev.blz.library.source.SourceFacts;
import dev.blz.library.source.Strategy;
import dev.blz.library.store.EntryLinks;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.Source;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code blz check}, which compares a source's {@code llms.txt} with its pages
 * without using the network. The JSON names in snake case are those of the Rust BLZ.
 *
 * @param thinPages those whose Markdown may lack much of their text
 * @param recommendation the command to run, if any is needed
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Checkup(
    String alias,
    Status status,
    boolean complete,
    @Nullable String url,
    @Nullable Layer index,
    @Nullable Layer content,
    List<Item> entriesWithoutContent,
    List<Item> pagesWithoutEntry,
    List<Item> thinPages,
    @JsonProperty("checksum_matches") boolean checksumMatches,
    @JsonProperty("expected_checksum") @Nullable String checksum,
    @JsonProperty("days_since_update") long daysSinceUpdate,
    List<String> issues,
    @Nullable String recommendation) {
  /** {@code ERROR} means that files on the disk are damaged. */
  public enum Status {
    HEALTHY,
    WARNING,
    ERROR
  }

  /**
   * An entry or a page.
   *
   * @param reason why a thin page counts as one
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Item(String title, String url, @Nullable String reason) {
    public Item(String title, String url) {
      this(title, url, null);
    }
  }

  static Checkup damaged(String alias, List<String> problems, boolean knowsItsOrigin) {
    String repair =
        knowsItsOrigin ? "blz sync " + alias + " --full" : NextStep.addAgain(alias, "TARGET");
    return new Checkup(
        alias,
        Status.ERROR,
        false,
        null,
        null,
        null,
        List.of(),
        List.of(),
        List.of(),
        false,
        null,
        0,
        problems,
        repair);
  }

  static Checkup of(Source source, @Nullable JobReport job, Instant now) {
    EntryLinks links = source.links();
    List<Item> unlinkedEntries =
        IntStream.range(0, links.entries().size())
            .filter(entry -> links.pageOf(entry).isEmpty())
            .mapToObj(links.entries()::get)
            .map(entry -> new Item(entry.title(), entry.url()))
            .toList();
    List<Item> unlinkedPages =
        IntStream.range(0, source.hasIndex() ? source.pages() : 0)
            .filter(page -> links.entriesOf(page).isEmpty())
            .mapToObj(source.pageRefs()::get)
            .map(page -> new Item(page.title(), page.url()))
            .toList();
    Layer index = Layer.index(source, now);
    Layer content = Layer.content(source, now);
    Map<String, String> remedies = remedies(source, job, countOnItsSites(unlinkedEntries, source));
    String sync = "blz sync " + source.alias();
    if (index != null && index.stale()) {
      remedies.put("The index was fetched " + index.ageDays() + " days ago.", sync);
    }
    if (content != null && content.stale()) {
      remedies.put("The content was fetched " + content.ageDays() + " days ago.", sync);
    }
    List<Item> thinPages = thinPages(source);
    if (!thinPages.isEmpty()) {
      boolean needsBrowser =
          thinPages.stream().allMatch(page -> PageMetadata.FILLED_BY_SCRIPTS.equals(page.reason()));
      remedies.put(
          "Pages that may lack much of their text: " + thinPages.size() + ".",
          NextStep.addAgain(source.alias(), source.facts().recipe().origin().target())
              + (needsBrowser ? " --extractor browser" : " --selector CSS"));
    }
    return new Checkup(
        source.alias(),
        remedies.isEmpty() ? Status.HEALTHY : Status.WARNING,
        source.shortfalls().isEmpty(),
        source.facts().url(),
        index,
        content,
        unlinkedEntries,
        unlinkedPages,
        thinPages,
        true,
        source.revisionInfo().map(RevisionInfo::checksum).orElse(null),
        content != null ? content.ageDays() : index != null ? index.ageDays() : 0,
        List.copyOf(remedies.keySet()),
        remedies.values().stream().findFirst().orElse(null));
  }

  /** An {@code llms.txt} may link to other sites, which a crawl does not fetch. */
  private static long countOnItsSites(List<Item> entries, Source source) {
    Set<String> sites =
        source.pageRefs().stream().map(page -> siteOf(page.url())).collect(Collectors.toSet());
    return entries.stream().filter(entry -> sites.contains(siteOf(entry.url()))).count();
  }

  private static String siteOf(String url) {
    return PageKey.of(url).split("/", 2)[0];
  }

  /**
   * Maps each problem to the command that fixes it. A page without an entry is not a problem, since
   * most {@code llms.txt} files list only a few pages.
   */
  private static Map<String, String> remedies(
      Source source, @Nullable JobReport job, long missingPages) {
    Map<String, String> remedies = new LinkedHashMap<>();
    SourceFacts facts = source.facts();
    String sync = "blz sync " + source.alias();
    String addAgain = NextStep.addAgain(source.alias(), facts.recipe().origin().target());
    if (facts.movedTo() != null) {
      // After a failed sync the old address may be gone. Otherwise it is one like /latest/.
      remedies.put(
          "Its address now leads to " + facts.movedTo() + ".",
          facts.failedSync() == null
              ? addAgain
              : NextStep.addAgain(source.alias(), facts.movedTo()));
    }
    Optional<Incompleteness> incomplete = Incompleteness.of(source, job);
    incomplete.ifPresent(
        found -> {
          String advice = found.advice() == null ? "" : " " + found.advice();
          remedies.put("It is incomplete: " + found.reason() + "." + advice, found.command());
        });
    if (incomplete.isEmpty() && missingPages > 0) {

      remedies.put(
          "Index entries with no content: " + missingPages + ".",
          facts.strategy() == Strategy.FULL ? addAgain + " --strategy index" : sync);
    }
    if (facts.failedSync() != null) {
      remedies.put(facts.failedSync().describe(), sync);
    }
    if (job != null
        && job.status() == JobStatus.PAUSED
        && (incomplete.isEmpty() || job.kind() != JobKind.CRAWL)) {
      String reason = job.reason() == null ? "" : ": " + job.reason();
      remedies.put(
          "Job " + job.jobId() + " is paused, and no other sync can run" + reason + ".",
          "blz crawl --resume " + job.jobId());
    }
    return remedies;
  }

  private static List<Item> thinPages(Source source) {
    return IntStream.range(0, source.pages())
        .mapToObj(page -> source.content().page(page))
        .filter(page -> page.metadata().thin() != null)
        .map(page -> new Item(page.title(), page.url(), page.metadata().thin()))
        .toList();
  }
}
