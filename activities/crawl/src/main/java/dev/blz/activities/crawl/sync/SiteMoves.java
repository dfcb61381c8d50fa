package dev.blz.activities.crawl.sync;

import dev.blz.activities.crawl.ledger.LedgerEntry;
import dev.blz.activities.crawl.state.Crawl;
import dev.blz.activities.discovery.scope.ScopeMatcher;
import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import dev.blz.library.source.Scraping;
import dev.blz.library.store.PageRef;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import okhttp3.HttpUrl;

/** Finds out whether the docs that a sync has crawled are now somewhere else. */
public record SiteMoves(Crawl crawl) {
  private static final int MAX_HOPS = 5;
  private static final Pattern LIST_OR_TEXT =
      Pattern.compile("(?i)[^?#]*\\.(txt|xml|gz|mdx?)([?#].*)?");

  /** Where the site is now, if most of its pages redirect out of the scope. */
  public Optional<String> newAddress() {
    List<PageRef> pages = crawl.job().baseline().get().revisitablePages();
    Map<String, String> moves = new LinkedHashMap<>();
    for (PageRef page : pages) {
      crawl
          .ledger()
          .destinationOf(page.url())
          .filter(target -> !crawl.ledger().contains(target) && !isInScope(target))
          .ifPresent(target -> moves.put(page.url(), target));
    }
    long stillRead =
        pages.stream()
            .flatMap(page -> crawl.ledger().entry(page.url()).stream())
            .filter(LedgerEntry::isConfirmed)
            .count();
    return moves.entrySet().stream()
        .findFirst()
        .filter(move -> moves.size() > stillRead)
        .map(move -> newRoot(move.getKey(), move.getValue()));
  }

  /** The folder that is to a page's new URL what the scope's root was to its old one. */
  private String newRoot(String from, String to) {
    int rootDepth = NormalizedUrl.of(crawl.job().survey().get().scope().home()).folderCount();
    int depthBelowRoot = Math.max(0, NormalizedUrl.of(from).segments().size() - rootDepth);
    return UrlFolders.of(
        HttpUrl.get(to), Math.max(0, NormalizedUrl.of(to).segments().size() - depthBelowRoot));
  }

  /**
   * Where the typed address leads now, if it redirected when the source was made, as {@code
   * /latest/} does, and no longer leads into the source.
   */
  public Optional<String> newDestination() {
    Survey survey = crawl.job().survey().get();
    Set<String> seeds =
        survey.scope().entries().stream().map(NormalizedUrl::pageKeyOf).collect(Collectors.toSet());
    String typed = crawl.job().spec().recipe().origin().location();
    String url = typed;
    for (int hop = 0; hop < MAX_HOPS && !LIST_OR_TEXT.matcher(url).matches(); hop++) {
      if (seeds.contains(NormalizedUrl.pageKeyOf(url))) {
        return Optional.empty();
      }
      boolean mayAsk =
          NormalizedUrl.of(url).site().equals(NormalizedUrl.of(typed).site())
              && survey.robotsAllow(url);
      if (!mayAsk
          || !(extract(url) instanceof Extraction.Moved moved)
          || HttpUrl.parse(moved.target()) == null) {
        break;
      }
      url = moved.target();
    }
    return Optional.of(url)
        .filter(destination -> !destination.equals(typed) && !isInScope(destination));
  }

  private Extraction extract(String url) {
    Scraping scraping = crawl.job().spec().recipe().scraping();
    return crawl
        .job()
        .clients()
        .freeExtractor()
        .extract(ExtractRequest.forCrawl(url, scraping, crawl.gate().blockingPacer()).textOnly());
  }

  private boolean isInScope(String url) {
    return new ScopeMatcher(crawl.job().survey().get().scope()).covers(url)
        && crawl.frontier().query(frontier -> frontier.wants(url));
  }
}
