package dev.blz.activities.discovery.survey;

import dev.blz.activities.discovery.classify.EditionDetector;
import dev.blz.activities.discovery.classify.UrlClassifier;
import dev.blz.activities.discovery.classify.UrlGroup;
import dev.blz.activities.discovery.scope.Scope;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import dev.blz.library.source.SiteIndex;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Detects an llms.txt that omits pages, by comparing it with the sitemap or the sampled links. */
final class IndexGapFinder {
  private static final int FEW_ENTRIES = 10;
  private static final int MIN_MISSING_PAGES = 3;
  private static final Duration STALE_AGE = Duration.ofDays(183);

  private final List<NormalizedUrl> entries;
  private final List<String> unlisted;
  private final boolean fromSitemap;
  private final boolean comparable;

  IndexGapFinder(Scope scope, SiteIndex index, Collection<String> sitemap, List<Link> links) {
    entries = index.entries().stream().map(entry -> NormalizedUrl.of(entry.url())).toList();
    Set<String> listed = entries.stream().map(NormalizedUrl::pageKey).collect(Collectors.toSet());
    List<String> sitemapDocs = docsAmong(scope, sitemap);
    fromSitemap = !sitemapDocs.isEmpty();
    List<String> known =
        fromSitemap ? sitemapDocs : docsAmong(scope, links.stream().map(Link::url).toList());
    unlisted =
        known.stream().filter(url -> !listed.contains(NormalizedUrl.pageKeyOf(url))).toList();
    // An index of copies, such as under /raw/, shares no URL with the site and cannot be compared.
    UrlClassifier classifier = new UrlClassifier(scope);
    comparable =
        entries.stream().anyMatch(classifier::isOnSite)
            && (unlisted.size() < known.size() || entries.size() < FEW_ENTRIES);
  }

  /**
   * @param lastModified the index's {@code Last-Modified} header
   * @param accepted the gap that the user chose to fill when adding the source, which a sync keeps
   */
  Optional<Survey.IndexGap> find(
      @Nullable String lastModified, Instant now, Survey.@Nullable IndexGap accepted) {
    if (accepted != null) {
      return Optional.of(fromSitemap ? gapWithReason(accepted.reason()) : accepted);
    }
    if (unlisted.isEmpty() || !comparable) {
      return Optional.empty();
    }
    return fewEntries()
        .or(this::missingPaths)
        .or(() -> staleness(lastModified, now))
        .map(this::gapWithReason);
  }

  private Survey.IndexGap gapWithReason(String reason) {
    return new Survey.IndexGap(
        reason, unlisted.size(), unlisted.stream().limit(3).toList(), fromSitemap);
  }

  private Optional<String> fewEntries() {
    // Links need a lower threshold than a sitemap, since they reveal only part of the site.
    int threshold = Math.max(MIN_MISSING_PAGES, entries.size() * (fromSitemap ? 2 : 1));
    return entries.size() < FEW_ENTRIES && unlisted.size() >= threshold
        ? Optional.of(
            "llms.txt lists only %d of at least %d pages."
                .formatted(entries.size(), entries.size() + unlisted.size()))
        : Optional.empty();
  }

  private Optional<String> missingPaths() {
    Set<String> listedFolders = new HashSet<>();
    for (NormalizedUrl entry : entries) {
      IntStream.range(0, entry.segments().size())
          .mapToObj(entry::prefix)
          .forEach(listedFolders::add);
    }
    Map<String, Integer> missing = new LinkedHashMap<>();
    for (String url : unlisted) {
      NormalizedUrl page = NormalizedUrl.of(url);
      IntStream.rangeClosed(1, page.folderCount())
          .filter(depth -> !listedFolders.contains(page.prefix(depth)))
          .limit(1)
          .mapToObj(depth -> HttpUrl.get(UrlFolders.of(HttpUrl.get(url), depth)).encodedPath())
          .forEach(path -> missing.merge(path, 1, Integer::sum));
    }
    missing.values().removeIf(pages -> pages < MIN_MISSING_PAGES);
    String paths = missing.keySet().stream().limit(3).collect(Collectors.joining(", "));
    return paths.isEmpty()
        ? Optional.empty()
        : Optional.of("llms.txt lists nothing under " + paths + ".");
  }

  private static Optional<String> staleness(@Nullable String lastModified, Instant now) {
    try {
      return Optional.ofNullable(lastModified)
          .map(date -> ZonedDateTime.parse(date, DateTimeFormatter.RFC_1123_DATE_TIME))
          .filter(date -> date.toInstant().plus(STALE_AGE).isBefore(now))
          .map(date -> "llms.txt has not changed since " + date.toLocalDate() + ".");
    } catch (DateTimeParseException notADate) {
      return Optional.empty();
    }
  }

  /** The URLs that a crawl of the scope would want, each page once. */
  private static List<String> docsAmong(Scope scope, Collection<String> urls) {
    Map<String, String> byPage = new LinkedHashMap<>();
    urls.stream()
        .filter(url -> HttpUrl.parse(url) != null)
        .forEach(url -> byPage.putIfAbsent(NormalizedUrl.pageKeyOf(url), url));
    UrlClassifier classifier = new UrlClassifier(scope);
    EditionDetector editions = new EditionDetector(scope, classifier, byPage::containsKey);
    editions.observeUrls(byPage.values().stream().map(NormalizedUrl::of).toList());
    List<String> docs = new ArrayList<>();
    for (String url : byPage.values()) {
      NormalizedUrl page = NormalizedUrl.of(url);
      UrlGroup group = editions.classify(page).orElse(classifier.classify(page)).group();
      if (group.isDocumentation() || (group.equals(UrlGroup.UNKNOWN) && scope.keepsUnknown())) {
        docs.add(url);
      }
    }
    return docs;
  }
}
