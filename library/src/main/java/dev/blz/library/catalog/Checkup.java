package dev.blz.library.catalog;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.page.PageKey;
import dev.blz.library.source.Strategy;
import dev.blz.library.store.EntryLinks;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.Source;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The result of {@code blz check}, which compares a source's {@code llms.txt} with its pages
 * without using the network. The JSON names in snake case are those of the Rust BLZ.
 *
 * @param recommendation the command to run, if any is needed
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Checkup(
    String alias,
    Status status,
    @Nullable String url,
    @Nullable Layer index,
    @Nullable Layer content,
    List<Item> entriesWithoutContent,
    List<Item> pagesWithoutEntry,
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

  /** An entry or a page. */
  public record Item(String title, String url) {}

  static Checkup damaged(String alias, List<String> problems) {
    String repair = "blz sync " + alias + " --full";
    return new Checkup(
        alias,
        Status.ERROR,
        null,
        null,
        null,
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
    long missingPages =
        unlinkedEntries.stream().filter(entry -> isOnItsSite(entry, source)).count();
    Map<String, String> remedies = remedies(source, job, missingPages);
    String sync = "blz sync " + source.alias();
    if (index != null && index.stale()) {
      remedies.put("The index was fetched " + index.ageDays() + " days ago.", sync);
    }
    if (content != null && content.stale()) {
      remedies.put("The content was fetched " + content.ageDays() + " days ago.", sync);
    }
    return new Checkup(
        source.alias(),
        remedies.isEmpty() ? Status.HEALTHY : Status.WARNING,
        source.facts().url(),
        index,
        content,
        unlinkedEntries,
        unlinkedPages,
        true,
        source.revisionInfo().map(RevisionInfo::checksum).orElse(null),
        content != null ? content.ageDays() : index != null ? index.ageDays() : 0,
        List.copyOf(remedies.keySet()),
        remedies.values().stream().findFirst().orElse(null));
  }

  /** An {@code llms.txt} may link to other sites, which a crawl does not fetch. */
  private static boolean isOnItsSite(Item entry, Source source) {
    String site = PageKey.of(entry.url()).split("/", 2)[0] + "/";
    return source.pageRefs().stream()
        .anyMatch(page -> (PageKey.of(page.url()) + "/").startsWith(site));
  }

  /**
   * Maps each problem to the command that fixes it. A page without an entry is not a problem, since
   * most {@code llms.txt} files list only a few pages.
   */
  private static Map<String, String> remedies(
      Source source, @Nullable JobReport job, long missingPages) {
    Map<String, String> remedies = new LinkedHashMap<>();
    String addAgain =
        "blz add " + source.alias() + " " + source.facts().recipe().origin().target() + " --force";
    if (job != null && job.kind() == JobKind.CRAWL) {
      String flag = job.status() == JobStatus.PAUSED ? "--resume " : "--status ";
      remedies.put(
          "Its crawl has not finished: " + Listing.state(source, job) + ".",
          "blz crawl " + flag + job.jobId());
    } else if (source.revision() == 0 || source.growing()) {
      remedies.put(
          source.growing() ? "Its crawl ended before it was complete." : "It has no content.",
          addAgain);
    } else if (missingPages > 0) {
      remedies.put(
          "Index entries with no content: " + missingPages + ".",
          source.facts().strategy() == Strategy.FULL
              ? addAgain + " --strategy index"
              : "blz sync " + source.alias());
    }
    return remedies;
  }
}
