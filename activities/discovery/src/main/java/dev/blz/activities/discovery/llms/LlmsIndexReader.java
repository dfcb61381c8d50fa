package dev.blz.activities.discovery.llms;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.llms.LlmsTxt;
import dev.blz.activities.discovery.scope.ScopeMatcher;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import okhttp3.HttpUrl;

/** Reads one {@code llms.txt}, and merges in the nested ones that it links to. */
final class LlmsIndexReader {
  private static final int MAX_FILES = 200;

  private final LlmsFileDownloader files;
  private final ScopeMatcher matcher;
  private final int maxDepth;
  private final Consumer<String> notes;
  private final Set<String> seen = new HashSet<>();

  LlmsIndexReader(
      LlmsFileDownloader files, ScopeMatcher matcher, int maxDepth, Consumer<String> notes) {
    this.files = files;
    this.matcher = matcher;
    this.maxDepth = maxDepth;
    this.notes = notes;
  }

  /** Returns the index with its entries that are in scope, or with all if the file itself is. */
  SiteIndex read(LlmsFile file, SiteIndex index) {
    seen.add(NormalizedUrl.keyOf(file.requestedUrl()));
    seen.add(NormalizedUrl.keyOf(file.url()));
    List<IndexEntry> entries = entries(index, matcher.wantsAllEntriesOf(file.requestedUrl()), 0);
    return new SiteIndex(
        index.url(), index.title(), index.summary(), entries.stream().distinct().toList());
  }

  private List<IndexEntry> entries(SiteIndex index, boolean keepAll, int depth) {
    List<IndexEntry> valid =
        index.entries().stream().filter(entry -> HttpUrl.parse(entry.url()) != null).toList();
    List<String> nested =
        unseenWithinLimits(
            valid.stream()
                .map(IndexEntry::url)
                .filter(url -> isNested(url, index) && (keepAll || matcher.mayListScope(url)))
                .toList(),
            depth);
    files.downloadAll(nested);
    List<IndexEntry> entries = new ArrayList<>();
    for (IndexEntry entry : valid) {
      if (nested.remove(entry.url())) {
        entries.addAll(nestedEntries(entry, keepAll || matcher.covers(entry.url()), depth + 1));
      } else if (!isNested(entry.url(), index) && (keepAll || matcher.covers(entry.url()))) {
        entries.add(entry);
      }
    }
    return entries;
  }

  /** An index on another site is not fetched, and stays an ordinary entry. */
  private static boolean isNested(String url, SiteIndex parent) {
    return LlmsTxt.isIndexUrl(url)
        && NormalizedUrl.of(url).site().equals(NormalizedUrl.of(parent.url()).site());
  }

  private List<String> unseenWithinLimits(List<String> urls, int depth) {
    List<String> admitted = new ArrayList<>();

    for (String url : urls) {
      if (seen.contains(NormalizedUrl.keyOf(url))) {
        continue;
      }
      if (depth >= maxDepth) {
        notes.accept(
            "llms.txt files nested deeper than %d were left out (%s)."
                .formatted(maxDepth, FetchSettings.NESTING.key()));
      } else if (seen.size() > MAX_FILES) {
        notes.accept("llms.txt files after the first %d were left out.".formatted(MAX_FILES));
      } else {
        seen.add(NormalizedUrl.keyOf(url));
        admitted.add(url);
      }
    }
    return admitted;
  }

  /**
   * The entries of a nested index. A link that is no index stays an entry, so that the crawl keeps
   * it as a page or reports its failure.
   */
  private List<IndexEntry> nestedEntries(IndexEntry link, boolean keepAll, int depth) {
    LlmsTxt nested = files.find(link.url()).map(files::parse).orElse(null);
    if (nested == null || nested.kind() != LlmsTxt.Kind.INDEX) {
      String fullTextUrl = nested == null ? null : nested.fullTextUrl();
      String url = requireNonNullElse(fullTextUrl, link.url());
      IndexEntry entry = new IndexEntry(link.title(), url, link.description(), link.group());
      return keepAll ? List.of(entry) : List.of();
    }
    List<IndexEntry> entries = new ArrayList<>();
    for (IndexEntry entry : entries(nested.index(), keepAll, depth)) {
      List<String> group = new ArrayList<>(link.group());
      group.add(link.title());
      group.addAll(entry.group());
      entries.add(new IndexEntry(entry.title(), entry.url(), entry.description(), group));
    }
    return entries;
  }
}
