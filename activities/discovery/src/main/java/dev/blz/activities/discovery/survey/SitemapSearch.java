package dev.blz.activities.discovery.survey;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.discovery.sitemap.Sitemap;
import dev.blz.activities.discovery.sitemap.SitemapReader;
import dev.blz.activities.web.NormalizedUrl;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for the sitemaps that cover a scope, the nearest first. */
final class SitemapSearch {
  private static final String USUAL = "sitemap.xml";
  private static final List<String> RARE =
      List.of("sitemap-index.xml", "sitemap_index.xml", "sitemap.xml.gz", "sitemap.txt");

  /** Enough of the site beyond the scope for the plan, and for an {@code --include} there. */
  private static final int MOST_OUTSIDE = 10_000;

  private final SiteClient site;
  private final SitemapReader reader;
  private final Set<String> tried = new HashSet<>();

  /**
   * @param lastmods by page URL, in order; empty where the sitemap gives none
   * @param files the sitemaps that list pages in scope
   */
  record Found(Map<String, String> lastmods, List<String> files) {
    static final Found NOTHING = new Found(Map.of(), List.of());
  }

  SitemapSearch(SiteClient site) {
    this.site = site;
    this.reader = new SitemapReader(site.fetcher(), site.pacer(), site.settings());
  }

  /**
   * @param known in a sync, the sitemaps found before, which spare it the rarer names
   */
  Found search(PathCoverage coverage, @Nullable List<String> known) {
    List<String> folders = coverage.folders();
    List<String> named =
        coverage.ownFolders().stream()
            .flatMap(
                folder ->
                    site.robots().of(folder).sitemaps().stream()
                        .map(url -> SiteClient.placesOf(url, folder)))
            .flatMap(List::stream)
            .toList();
    List<String> near = coverage.ownFolders().stream().map(folder -> folder + USUAL).toList();
    List<String> above = folders.stream().map(folder -> folder + USUAL).toList();
    List<String> rare =
        known != null
            ? List.of()
            : Stream.of(folders.get(0), folders.get(folders.size() - 1))
                .flatMap(folder -> RARE.stream().map(name -> folder + name))
                .toList();
    List<Stream<String>> tiers =
        List.of(
            Stream.of(
                    near.stream(),
                    named.stream().filter(coverage::covers),
                    requireNonNullElse(known, List.<String>of()).stream())
                .flatMap(Function.identity()),
            Stream.concat(above.stream(), named.stream().filter(coverage::isOnSite)),
            Stream.concat(rare.stream(), named.stream()));
    for (Stream<String> tier : tiers) {
      List<String> urls =
          tier.filter(tried::add)
              .filter(url -> !coverage.isOnSite(url) || site.robots().allows(url))
              .toList();
      Found found = merge(coverage, urls, site.probes().each(urls, this::read));
      if (!found.files().isEmpty()) {
        return found;
      }
    }
    return Found.NOTHING;
  }

  /** The entries of a sitemap that the user typed. */
  Map<String, String> require(String url) {
    site.robots().require(url);
    Sitemap sitemap = read(url);
    if (sitemap.failure() != null) {
      throw SurveyRequests.error(url, sitemap.failure());
    }
    return lastmods(sitemap, List.of(url));
  }

  private Sitemap read(String url) {
    Sitemap sitemap = SurveyRequests.retrying(() -> reader.read(url), Sitemap::failure);
    if (sitemap.found()
        && !sitemap.problems().isEmpty()
        && sitemap.entries().size() < MOST_OUTSIDE) {
      // A child may have failed only for a moment.
      Sitemap again = reader.read(url);
      sitemap = again.entries().size() > sitemap.entries().size() ? again : sitemap;
    }
    if (sitemap.failure() == null
        || sitemap.failure().mayPass()
        || sitemap.failure().status() == null) {
      sitemap.problems().forEach(problem -> site.probes().note("Sitemap: " + problem + "."));
    }
    return sitemap;
  }

  private static Found merge(PathCoverage coverage, List<String> urls, List<Sitemap> sitemaps) {
    Map<String, String> lastmods = new LinkedHashMap<>();
    List<String> files = new ArrayList<>();
    int outside = 0;
    for (int i = 0; i < urls.size(); i++) {
      List<String> origins =
          Stream.concat(
                  Stream.of(urls.get(i)).filter(coverage::isOnSite), coverage.ownFolders().stream())
              .toList();
      boolean covers = false;
      for (Map.Entry<String, String> entry : lastmods(sitemaps.get(i), origins).entrySet()) {
        boolean inScope = coverage.covers(entry.getKey());
        covers |= inScope;
        if (inScope || outside++ < MOST_OUTSIDE) {
          lastmods.putIfAbsent(entry.getKey(), entry.getValue());
        }
      }
      if (covers) {
        files.add(urls.get(i));
      }
    }
    return new Found(lastmods, files);
  }

  /**
   * The entries that are on our sites. A mirror's or preview's sitemap names only the original's
   * host, and its paths are tried on the first of the origins.
   */
  private static Map<String, String> lastmods(Sitemap sitemap, List<String> origins) {
    Map<String, String> originsBySite = new HashMap<>();
    origins.forEach(origin -> originsBySite.putIfAbsent(NormalizedUrl.of(origin).site(), origin));
    EntrySite.of(sitemap.entries().stream().map(Sitemap.Entry::url).toList())
        .filter(
            named ->
                sitemap.entries().stream()
                    .noneMatch(
                        entry -> originsBySite.containsKey(NormalizedUrl.of(entry.url()).site())))
        .ifPresent(named -> originsBySite.put(named, origins.get(0)));
    Map<String, String> lastmods = new LinkedHashMap<>();
    for (Sitemap.Entry entry : sitemap.entries()) {
      String origin = originsBySite.get(NormalizedUrl.of(entry.url()).site());
      if (origin != null) {
        lastmods.putIfAbsent(
            SiteClient.onOriginOf(origin, entry.url()), requireNonNullElse(entry.lastmod(), ""));
      }
    }
    return lastmods;
  }
}
