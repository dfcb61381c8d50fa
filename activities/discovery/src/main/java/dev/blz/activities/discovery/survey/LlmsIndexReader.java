package dev.blz.activities.discovery.survey;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.llms.LlmsTxt;
import dev.blz.activities.discovery.survey.LlmsFileDownloader.TextFile;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlKey;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.SiteIndex;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** Reads an {@code llms.txt} together with those that it links to. */
final class LlmsIndexReader {
  private static final int MOST_FILES = 200;

  private final SiteClient site;
  private final LlmsFileDownloader files;
  private final PathCoverage coverage;
  private final Set<String> seen = new HashSet<>();

  private LlmsIndexReader(SiteClient site, LlmsFileDownloader files, PathCoverage coverage) {
    this.site = site;
    this.files = files;
    this.coverage = coverage;
  }

  /** The index with its entries in scope, each once; all of them if it stands in scope itself. */
  static SiteIndex read(
      SiteClient site,
      LlmsFileDownloader files,
      PathCoverage coverage,
      TextFile file,
      SiteIndex index) {
    LlmsIndexReader indexes = new LlmsIndexReader(site, files, coverage);
    indexes.seen.add(UrlKey.of(file.askedUrl()));
    indexes.seen.add(UrlKey.of(file.url()));
    List<IndexEntry> entries = indexes.entries(index, coverage.takesWhole(file.askedUrl()), 0);
    return new SiteIndex(
        index.url(), index.title(), index.summary(), entries.stream().distinct().toList());
  }

  private List<IndexEntry> entries(SiteIndex index, boolean whole, int depth) {
    List<IndexEntry> valid =
        index.entries().stream().filter(entry -> HttpUrl.parse(entry.url()) != null).toList();
    List<String> nested =
        admit(
            valid.stream()
                .map(IndexEntry::url)
                .filter(url -> isNested(url, index) && (whole || coverage.mayConcern(url)))
                .toList(),
            depth);
    site.probes().each(nested, files::find);
    List<IndexEntry> entries = new ArrayList<>();
    for (IndexEntry entry : valid) {
      if (nested.remove(entry.url())) {
        entries.addAll(below(entry, whole || coverage.covers(entry.url()), depth + 1));
      } else if (!isNested(entry.url(), index) && (whole || coverage.covers(entry.url()))) {
        entries.add(entry);
      }
    }
    return entries;
  }

  /** An index on another site is an entry like any other there, and is not fetched. */
  private static boolean isNested(String url, SiteIndex parent) {
    return LlmsTxt.isIndexUrl(url)
        && NormalizedUrl.of(url).site().equals(NormalizedUrl.of(parent.url()).site());
  }

  private List<String> admit(List<String> urls, int depth) {
    List<String> admitted = new ArrayList<>();
    int deepest = site.settings().get(FetchSettings.NESTING);
    for (String url : urls) {
      if (seen.contains(UrlKey.of(url))) {
        continue;
      }
      if (depth >= deepest) {
        site.probes()
            .note(
                "llms.txt files nested deeper than %d were left out (%s)."
                    .formatted(deepest, FetchSettings.NESTING.key()));
      } else if (seen.size() > MOST_FILES) {
        site.probes()
            .note("llms.txt files after the first %d were left out.".formatted(MOST_FILES));
      } else {
        seen.add(UrlKey.of(url));
        admitted.add(url);
      }
    }
    return admitted;
  }

  /** A link that gives no index stays an entry, to be kept as a page or reported as failed. */
  private List<IndexEntry> below(IndexEntry link, boolean whole, int depth) {
    LlmsTxt nested = files.find(link.url()).map(files::parse).orElse(null);
    if (nested == null || nested.kind() != LlmsTxt.Kind.INDEX) {
      String url =
          nested == null ? link.url() : requireNonNullElse(nested.fullTextUrl(), link.url());
      return whole
          ? List.of(new IndexEntry(link.title(), url, link.description(), link.group()))
          : List.of();
    }
    return entries(nested.index(), whole, depth).stream()
        .map(
            entry -> {
              List<String> group =
                  Stream.of(link.group(), List.of(link.title()), entry.group())
                      .flatMap(List::stream)
                      .toList();
              return new IndexEntry(entry.title(), entry.url(), entry.description(), group);
            })
        .toList();
  }
}
