package dev.blz.activities.crawl.sync;

import dev.blz.activities.crawl.job.SourceBaseline;
import dev.blz.activities.crawl.walk.Crawl;
import dev.blz.activities.crawl.walk.CrawlSummary;
import dev.blz.activities.discovery.frontier.Frontier;
import dev.blz.activities.discovery.frontier.Visit;
import dev.blz.activities.web.UrlKey;
import dev.blz.library.source.Strategy;
import dev.blz.library.store.PageRef;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Keeps the pages that a sync did not come to, since a page is removed only on proof. */
public final class UnvisitedPages {
  private UnvisitedPages() {}

  /** The crawl's pages, then those from before that nothing has shown to be gone. */
  public static List<StoredPage> including(Crawl crawl, CrawlSummary tally) {
    List<StoredPage> pages = new ArrayList<>(tally.pages().stream().map(StoredPage::of).toList());
    SourceBaseline before = crawl.job().takeover().get();
    if (before.strategy() == Strategy.FULL) {
      return pages;
    }
    Set<String> keys =
        tally.pages().stream().map(page -> UrlKey.ofPage(page.url())).collect(Collectors.toSet());
    Set<String> texts =
        tally.pages().stream().map(Visit.Stored::textHash).collect(Collectors.toSet());
    for (PageRef old : before.pages()) {
      Optional<Visit> visit = crawl.ledger().find(old.url());
      if (!keys.contains(UrlKey.ofPage(old.url()))
          && !crawl.ask(frontier -> isGone(old.url(), visit, frontier, texts))) {
        pages.add(
            visit.orElse(null) instanceof Visit.Stored now
                ? StoredPage.of(now)
                : StoredPage.of(old));
      }
    }
    return pages;
  }

  private static boolean isGone(
      String url, Optional<Visit> found, Frontier frontier, Set<String> keptTexts) {
    Visit visit = found.orElse(null);
    if (visit instanceof Visit.Moved || (visit instanceof Visit.Failed failed && failed.gone())) {
      return true;
    }
    if (frontier.droppedFromIndex(url)
        && !frontier.isUrgent(url)
        && frontier.finished()
        && frontier.failed().stream().allMatch(Frontier.Failure::gone)) {
      return true;
    }
    // A wanted page that a whole walk saw and did not keep is now a copy of another, or a soft 404.
    return visit instanceof Visit.Stored page
        && (keptTexts.contains(page.textHash())
            || (frontier.finished() && !frontier.truncated() && frontier.wants(url)));
  }
}
