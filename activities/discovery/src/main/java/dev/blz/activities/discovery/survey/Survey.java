package dev.blz.activities.discovery.survey;

import dev.blz.activities.discovery.scope.Scope;
import dev.blz.activities.fetch.robots.RobotsRules;
import dev.blz.library.source.IndexEntry;
import dev.blz.library.source.Selection;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.source.Strategy;
import dev.blz.library.source.Validators;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that a look at a site found, from which its crawl follows without another decision.
 *
 * @param strategy {@code FULL}, {@code INDEX} or {@code DISCOVER}
 * @param index the part of the site's {@code llms.txt} that covers the scope, nested ones merged in
 * @param fullText present with the strategy {@code FULL}
 * @param sitemap its URLs in order, each with its {@code lastmod} as written or else empty
 * @param robots the text of each {@code robots.txt} that was asked for, by its URL; empty if there
 *     is none
 * @param crawlDelay what {@code robots.txt} asks for; zero if nothing
 * @param probeUrl a URL that answered
 * @param notFound what the site answers, with a 200, for a page that it does not have
 * @param offer the pages that a sparse index leaves out
 * @param sitemapFiles the URLs of the sitemaps that were read, where a sync looks again
 * @param notes what the user should be told with the plan
 */
public record Survey(
    Strategy strategy,
    String name,
    @Nullable String summary,
    Scope scope,
    @Nullable SiteIndex index,
    @Nullable FullTextFile fullText,
    Map<String, String> sitemap,
    Map<String, String> robots,
    Duration crawlDelay,
    String probeUrl,
    @Nullable NotFoundPage notFound,
    @Nullable Offer offer,
    List<String> sitemapFiles,
    List<String> notes) {

  public String scopeText() {
    return scope.describe();
  }

  /** The URLs that the index lists, in order; empty with a full text, which needs no page. */
  public List<String> entryUrls() {
    return index == null || fullText != null
        ? List.of()
        : index.entries().stream().map(IndexEntry::url).toList();
  }

  /** The site that all or nearly all of the index's entries are on, as {@code Address} names it. */
  public Optional<String> entrySite() {
    return EntrySite.of(entryUrls());
  }

  /**
   * Whether a selection switches on a host whose robots.txt was not read: see {@link
   * Surveyor#extend}.
   */
  public boolean lacksRobotsFor(Selection selection) {
    return !entriesWithoutRobots(selection).isEmpty();
  }

  List<String> entriesWithoutRobots(Selection selection) {
    return strategy != Strategy.INDEX
        ? List.of()
        : EntrySite.chosen(entryUrls(), selection).stream()
            .filter(url -> !robots.containsKey(RobotsRules.urlFor(url)))
            .toList();
  }

  Survey withMoreRobots(Map<String, String> more) {
    Map<String, String> all = new TreeMap<>(robots);
    all.putAll(more);
    return new Survey(
        strategy,
        name,
        summary,
        scope,
        index,
        fullText,
        sitemap,
        all,
        crawlDelay,
        probeUrl,
        notFound,
        offer,
        sitemapFiles,
        notes);
  }

  /** What the sitemap says of a page, which it may spell with a slash, or as HTML for Markdown. */
  public Optional<String> lastmod(String url) {
    String bare = url.replaceFirst("(/index)?(\\.html)?\\.md$|/(index\\.html)?$", "");
    return Stream.of(
            url, bare, bare + "/", url.endsWith(".md") ? bare + ".html" : bare + "/index.html")
        .map(sitemap::get)
        .filter(Objects::nonNull)
        .findFirst()
        .filter(lastmod -> !lastmod.isEmpty());
  }

  /**
   * A downloaded {@code llms-full.txt}, cut to the pages in scope.
   *
   * @param file its name in the scratch folder; there is no such file if it is unchanged
   * @param unchanged whether the server said that it is as the previous survey found it
   */
  public record FullTextFile(String url, String file, Validators validators, boolean unchanged) {}

  /**
   * The gap in a sparse index, which {@code Selection.expand} fills.
   *
   * @param reason why the index looks sparse, as a sentence
   * @param pages how many more are known; following links may find others
   * @param fromSitemap whether they come from the sitemap, or else from links
   */
  public record Offer(String reason, int pages, List<String> examples, boolean fromSitemap) {}

  /**
   * A soft 404.
   *
   * @param title set if the text names the path that was asked for, so that only the title recurs
   */
  public record NotFoundPage(String textHash, @Nullable String title) {}
}
