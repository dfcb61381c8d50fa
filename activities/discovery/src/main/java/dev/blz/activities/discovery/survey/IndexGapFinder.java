package dev.blz.activities.discovery.survey;

import dev.blz.activities.discovery.scope.EditionDetector;
import dev.blz.activities.discovery.scope.Scope;
import dev.blz.activities.discovery.scope.UrlClassifier;
import dev.blz.activities.discovery.scope.UrlGroup;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import dev.blz.activities.web.UrlKey;
import dev.blz.library.source.SiteIndex;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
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

/** Compares an index with what else is known of its site. */
final class IndexGapFinder {
  private static final int FEW_ENTRIES = 10;
  private static final int PAGES_OF_A_PATH = 3;
  private static final Duration STALE = Duration.ofDays(183);

  private final List<NormalizedUrl> entries;
  private final List<String> gap;
  private final boolean fromSitemap;
  private final boolean comparable;

  IndexGapFinder(Scope scope, SiteIndex index, Collection<String> sitemap, List<Link> links) {
    entries = index.entries().stream().map(entry -> NormalizedUrl.of(entry.url())).toList();
    Set<String> listed = entries.stream().map(NormalizedUrl::pageKey).collect(Collectors.toSet());
    List<String> mapped = docsAmong(scope, sitemap);
    fromSitemap = !mapped.isEmpty();
    List<String> known =
        fromSitemap ? mapped : docsAmong(scope, links.stream().map(Link::url).toList());
    gap = known.stream().filter(url -> !listed.contains(UrlKey.ofPage(url))).toList();
    // An index of copies kept elsewhere, such as /raw/..., has no URL in common with the site.
    UrlClassifier grouper = new UrlClassifier(scope);
    comparable =
        entries.stream().anyMatch(grouper::isOnSite)
            && (gap.size() < known.size() || entries.size() < FEW_ENTRIES);
  }

  /**
   * @param lastModified the index's header of that name
   * @param taken an offer that the source was made with, and which a sync keeps
   */
  Optional<Survey.Offer> offer(
      @Nullable String lastModified, Instant now, Survey.@Nullable Offer taken) {
    if (taken != null) {
      return Optional.of(fromSitemap ? offer(taken.reason()) : taken);
    }
    if (gap.isEmpty() || !comparable) {
      return Optional.empty();
    }
    return fewEntries().or(this::missingPaths).or(() -> age(lastModified, now)).map(this::offer);
  }

  private Survey.Offer offer(String reason) {
    return new Survey.Offer(reason, gap.size(), gap.stream().limit(3).toList(), fromSitemap);
  }

  private Optional<String> fewEntries() {
    // A start page shows only a part of what its links lead to.
    int much = Math.max(PAGES_OF_A_PATH, entries.size() * (fromSitemap ? 2 : 1));
    return entries.size() < FEW_ENTRIES && gap.size() >= much
        ? Optional.of(
            "llms.txt lists only %d of at least %d pages."
                .formatted(entries.size(), entries.size() + gap.size()))
        : Optional.empty();
  }

  private Optional<String> missingPaths() {
    Set<String> listedFolders = new HashSet<>();
    entries.forEach(
        entry ->
            IntStream.rangeClosed(0, entry.segments().size() - 1)
                .mapToObj(entry::prefix)
                .forEach(listedFolders::add));
    Map<String, Integer> missing = new LinkedHashMap<>();
    for (String url : gap) {
      NormalizedUrl page = NormalizedUrl.of(url);
      IntStream.rangeClosed(1, page.folders())
          .filter(depth -> !listedFolders.contains(page.prefix(depth)))
          .findFirst()
          .ifPresent(
              depth ->
                  missing.merge(
                      HttpUrl.get(UrlFolders.of(HttpUrl.get(url), depth)).encodedPath(),
                      1,
                      Integer::sum));
    }
    missing.values().removeIf(pages -> pages < PAGES_OF_A_PATH);
    String paths = missing.keySet().stream().limit(3).collect(Collectors.joining(", "));
    return paths.isEmpty()
        ? Optional.empty()
        : Optional.of("llms.txt lists nothing under " + paths + ".");
  }

  private static Optional<String> age(@Nullable String lastModified, Instant now) {
    try {
      return Optional.ofNullable(lastModified)
          .map(date -> ZonedDateTime.parse(date, DateTimeFormatter.RFC_1123_DATE_TIME))
          .filter(date -> date.toInstant().plus(STALE).isBefore(now))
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
        .forEach(url -> byPage.putIfAbsent(UrlKey.ofPage(url), url));
    UrlClassifier grouper = new UrlClassifier(scope);
    EditionDetector editions = new EditionDetector(scope, grouper, byPage::containsKey);
    editions.meet(byPage.values().stream().map(NormalizedUrl::of).toList());
    return byPage.values().stream()
        .filter(
            url -> {
              NormalizedUrl address = NormalizedUrl.of(url);
              UrlGroup group = editions.judge(address).orElse(grouper.judge(address)).group();
              return group.isDocumentation()
                  || (group.equals(UrlGroup.UNKNOWN) && scope.keepsUnknown());
            })
        .toList();
  }
}
