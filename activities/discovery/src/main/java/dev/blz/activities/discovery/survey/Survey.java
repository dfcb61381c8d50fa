package dev.blz.activities.discovery.survey;

import dev.blz.activities.discovery.classify.MajoritySite;
import dev.blz.activities.discovery.llms.LlmsUrls;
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
 * Everything that was learnt about a site before its crawl. The crawl needs no other information
 * about the site. It is stored as JSON.
 *
 * @param strategy {@code FULL}, {@code INDEX} or {@code DISCOVER}
 * @param index the part of the site's {@code llms.txt} that covers the scope, nested ones merged in
 * @param proseUrl the URL of the {@code llms.txt}, if its own text is kept as a page
 * @param fullText present with the strategy {@code FULL}
 * @param sitemap the sitemap's URLs in order, each with its {@code lastmod} or an empty string
 * @param robots the text of each requested {@code robots.txt} by its URL; empty if it is missing
 * @param crawlDelay the Crawl-delay of {@code robots.txt}, or zero
 * @param probeUrl a URL that responded, with which to check later whether the site is up
 * @param notFound the site's soft 404, if it has one
 * @param offer the pages that an incomplete index omits
 * @param sitemapFiles the URLs of the sitemaps that were read, which a sync reads again
 * @param notes remarks to show the user with the plan
 */
public record Survey(
    Strategy strategy,
    String name,
    @Nullable String summary,
    Scope scope,
    @Nullable SiteIndex index,
    @Nullable String proseUrl,
    @Nullable FullTextFile fullText,
    Map<String, String> sitemap,
    Map<String, String> robots,
    Duration crawlDelay,
    String probeUrl,
    @Nullable NotFoundPage notFound,
    @Nullable IndexGap offer,
    List<String> sitemapFiles,
    List<String> notes) {

  /** The URLs that the index lists, in order; empty with a full text, which needs no page. */
  public List<String> entryUrls() {
    return index == null || fullText != null
        ? List.of()
        : index.entries().stream().map(IndexEntry::url).toList();
  }

  /**
   * Whether a selection switches on a host whose robots.txt has not been read. {@link
   * Surveyor#addMissingRobots} reads it.
   */
  public boolean lacksRobotsFor(Selection selection) {
    return !entriesWithoutRobots(selection).isEmpty();
  }

  /** The pages that the strategy {@code INDEX} starts with. */
  public List<String> listedPages() {
    return Stream.concat(Stream.ofNullable(proseUrl), entryUrls().stream()).toList();
  }

  List<String> entriesWithoutRobots(Selection selection) {
    return strategy != Strategy.INDEX
        ? List.of()
        : MajoritySite.onSelectedSites(entryUrls(), selection).stream()
            .filter(url -> !robots.containsKey(RobotsRules.urlFor(url)))
            .toList();
  }

  LlmsUrls llmsUrls() {
    return new LlmsUrls(
        index == null ? List.of() : List.of(index.url()),
        fullText == null ? List.of() : List.of(fullText.url()));
  }

  /** Whether the robots.txt files that were read allow a URL. */
  public boolean robotsAllow(String url) {
    String file = RobotsRules.urlFor(url);
    return RobotsRules.parse(file, robots.getOrDefault(file, "")).allows(url);
  }

  Survey withMoreRobots(Map<String, String> more) {
    Map<String, String> all = new TreeMap<>(robots);
    all.putAll(more);
    return with(fullText, all);
  }

  /** Drops the validators of {@code llms-full.txt}, so that the request for it is unconditional. */
  public Survey withoutFullText() {
    return with(null, robots);
  }

  private Survey with(@Nullable FullTextFile fullText, Map<String, String> robots) {
    return new Survey(
        strategy,
        name,
        summary,
        scope,
        index,
        proseUrl,
        fullText,
        sitemap,
        robots,
        crawlDelay,
        probeUrl,
        notFound,
        offer,
        sitemapFiles,
        notes);
  }

  /**
   * A page's {@code lastmod}. The sitemap may list it with a trailing slash, or as HTML rather than
   * Markdown.
   */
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
   * A downloaded {@code llms-full.txt}, filtered to the pages in scope.
   *
   * @param file its name in the scratch folder; the file does not exist if it is unchanged
   * @param unchanged whether the server reported no change since the previous survey
   * @param indexProse what the {@code llms.txt} beside it says besides its links
   */
  public record FullTextFile(
      String url,
      String file,
      Validators validators,
      boolean unchanged,
      @Nullable String indexProse) {}

  /**
   * The pages that an incomplete index omits, which {@code Selection.expand} adds to the crawl.
   *
   * @param reason why the index looks incomplete, as a sentence
   * @param pages how many more are known; following links may find others
   * @param fromSitemap whether they come from the sitemap rather than from links
   */
  public record IndexGap(String reason, int pages, List<String> examples, boolean fromSitemap) {}

  /**
   * A soft 404: the page that a site sends with status 200 for a path that does not exist. The
   * title is set if the text contains the requested path, so that only the title is constant.
   */
  public record NotFoundPage(String textHash, @Nullable String title) {}
}
