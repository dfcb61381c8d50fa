package dev.blz.activities.discovery.sitemap;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.discovery.classify.MajoritySite;
import dev.blz.activities.discovery.probe.ProbeFailures;
import dev.blz.activities.discovery.probe.SiteClient;
import dev.blz.activities.discovery.scope.ScopeMatcher;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.WebUrls;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Looks for the sitemaps that cover a scope, the nearest first. */
public final class SitemapSearch {
  private static final String USUAL_NAME = "sitemap.xml";
  private static final List<String> RARE_NAMES =
      List.of("sitemap-index.xml", "sitemap_index.xml", "sitemap.xml.gz", "sitemap.txt");

  /** Caps the URLs outside the scope, which the plan counts and an {@code --include} may select. */
  private static final int MAX_URLS_OUTSIDE_SCOPE = 10_000;

  private final SiteClient site;
  private final SitemapReader reader;
  private final Consumer<String> notes;
  private final Set<String> tried = new HashSet<>();

  /**
   * @param lastmods the lastmod value of each page URL, in order; an empty string if it has none
   * @param files the sitemaps that list pages in scope
   */
  public record Found(Map<String, String> lastmods, List<String> files) {
    public static final Found NOTHING = new Found(Map.of(), List.of());
  }

  public SitemapSearch(SiteClient site, SitemapReader reader, Consumer<String> notes) {
    this.site = site;
    this.reader = reader;
    this.notes = notes;
  }

  /**
   * Tries three tiers of URLs, and stops at the first that lists pages in scope.
   *
   * @param known in a sync, the sitemaps that were found before; the rare names are then not tried
   */
  public Found search(ScopeMatcher matcher, @Nullable List<String> known) {
    List<String> folders = matcher.searchFolders();
    List<String> declared = matcher.rootFolders().stream().flatMap(this::declaredInRobots).toList();
    List<String> near = new ArrayList<>();
    matcher.rootFolders().forEach(folder -> near.add(folder + USUAL_NAME));
    declared.stream().filter(matcher::covers).forEach(near::add);
    near.addAll(requireNonNullElse(known, List.of()));
    List<String> above = folders.stream().map(folder -> folder + USUAL_NAME).toList();
    List<String> rare =
        known != null
            ? List.of()
            : Stream.of(folders.get(0), folders.get(folders.size() - 1))
                .flatMap(folder -> RARE_NAMES.stream().map(name -> folder + name))
                .toList();
    List<Stream<String>> tiers =
        List.of(
            near.stream(),
            Stream.concat(above.stream(), declared.stream().filter(matcher::isOnSite)),
            Stream.concat(rare.stream(), declared.stream()));
    for (Stream<String> tier : tiers) {
      List<String> urls =
          tier.filter(tried::add)
              .filter(url -> !matcher.isOnSite(url) || site.robots().allows(url))
              .toList();
      Found found = merge(matcher, urls, site.inParallel(urls, this::read));
      if (!found.files().isEmpty()) {
        return found;
      }
    }
    return Found.NOTHING;
  }

  private Stream<String> declaredInRobots(String folder) {
    return site.robots().of(folder).sitemaps().stream()
        .flatMap(url -> SiteClient.urlsToTry(url, folder).stream());
  }

  /** Reads the sitemap that the user typed, or throws. Returns the {@code lastmod} of each URL. */
  public Map<String, String> readTyped(String url) {
    site.robots().requireAllowed(url);
    Sitemap sitemap = read(url);
    if (sitemap.failure() != null) {
      throw ProbeFailures.error(url, sitemap.failure());
    }
    return lastmods(sitemap, List.of(url));
  }

  private Sitemap read(String url) {
    Sitemap sitemap = ProbeFailures.retry(() -> reader.read(url), Sitemap::failure);
    if (sitemap.failure() == null
        && !sitemap.problems().isEmpty()
        && sitemap.entries().size() < MAX_URLS_OUTSIDE_SCOPE) {
      // A child sitemap may have failed only briefly, so read them all once more.
      Sitemap retried = reader.read(url);
      sitemap = retried.entries().size() > sitemap.entries().size() ? retried : sitemap;
    }
    if (sitemap.failure() == null
        || sitemap.failure().isRetryable()
        || sitemap.failure().status() == null) {
      sitemap.problems().forEach(problem -> notes.accept("Sitemap: " + problem + "."));
    }
    return sitemap;
  }

  private static Found merge(ScopeMatcher matcher, List<String> urls, List<Sitemap> sitemaps) {
    Map<String, String> lastmods = new LinkedHashMap<>();
    List<String> files = new ArrayList<>();
    int outside = 0;
    for (int i = 0; i < urls.size(); i++) {
      List<String> origins =
          Stream.concat(
                  Stream.of(urls.get(i)).filter(matcher::isOnSite), matcher.rootFolders().stream())
              .toList();
      boolean listsScope = false;
      for (Map.Entry<String, String> entry : lastmods(sitemaps.get(i), origins).entrySet()) {
        boolean inScope = matcher.covers(entry.getKey());
        listsScope |= inScope;
        if (inScope || outside++ < MAX_URLS_OUTSIDE_SCOPE) {
          lastmods.putIfAbsent(entry.getKey(), entry.getValue());
        }
      }
      if (listsScope) {
        files.add(urls.get(i));
      }
    }
    return new Found(lastmods, files);
  }

  /**
   * The entries that are on the given origins' sites. A mirror's or a preview's sitemap lists only
   * the original host, so its paths are moved to the first origin.
   */
  private static Map<String, String> lastmods(Sitemap sitemap, List<String> origins) {
    Map<String, String> originsBySite = new HashMap<>();
    origins.forEach(origin -> originsBySite.putIfAbsent(NormalizedUrl.of(origin).site(), origin));
    List<String> urls = List.copyOf(sitemap.entries().keySet());
    if (urls.stream().noneMatch(url -> originsBySite.containsKey(NormalizedUrl.of(url).site()))) {
      MajoritySite.of(urls).ifPresent(original -> originsBySite.put(original, origins.get(0)));
    }
    Map<String, String> lastmods = new LinkedHashMap<>();
    for (Map.Entry<String, String> entry : sitemap.entries().entrySet()) {
      String origin = originsBySite.get(NormalizedUrl.of(entry.getKey()).site());
      if (origin != null) {
        lastmods.putIfAbsent(WebUrls.onOriginOf(origin, entry.getKey()), entry.getValue());
      }
    }
    return lastmods;
  }
}
