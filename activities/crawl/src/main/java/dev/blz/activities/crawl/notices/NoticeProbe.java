package dev.blz.activities.crawl.notices;

import dev.blz.activities.discovery.survey.Survey;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.page.Page;
import dev.blz.library.source.Scraping;
import dev.blz.library.text.ControlCharacters;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Asks a site for other addresses, to learn whether it gives one notice for all of them. */
public record NoticeProbe(Extractor extractor, Scraping scraping, Pacer pacer, Survey survey) {
  private static final String NO_SUCH_PAGE = "blz-no-such-page-5d1e8b";
  private static final int PAGES_COMPARED = 2;

  /** A longer page with sections is likelier a site of one page that is served for every path. */
  private static final int MAX_CHARS_WITH_SECTIONS = 1_500;

  private static final int MIN_SECTIONS = 2;

  /**
   * Refuses a site whose start page is a notice. A selector shows that the user has seen the page.
   *
   * @param typedUrl the address that led to the start page
   * @param nextPages the pages that the crawl would take next
   */
  public void requireRealStartPage(
      String typedUrl, Extraction.Extracted start, Supplier<List<String>> nextPages) {
    Page page = start.page();
    if (scraping.selector() != null || looksLikeDocs(page)) {
      return;
    }
    boolean redirected = !keyOf(typedUrl).equals(keyOf(page.url()));
    List<String> pending = nextPages.get();
    Set<String> linked =
        start.links().stream().map(link -> keyOf(link.url())).collect(Collectors.toSet());
    boolean leadsToNone =
        pending.size() >= PAGES_COMPARED
            && pending.stream().map(NoticeProbe::keyOf).noneMatch(linked::contains);
    boolean suspect =
        leadsToNone
            || ((survey.notFound() != null || redirected) && isGivenForAnyPath(typedUrl, page));
    if (suspect && pending.stream().limit(PAGES_COMPARED).allMatch(url -> gives(url, page))) {
      throw new BlzException(
          ErrorCode.UNREACHABLE,
          "%s answers every address with one short page, '%s', which looks like a notice or a login."
              .formatted(typedUrl, ControlCharacters.oneLine(page.title())),
          "Try again later, or send credentials with --header. If that page is the docs, give --selector body.");
    }
  }

  private static boolean looksLikeDocs(Page page) {
    String text = page.markdown();
    return !Wording.isShort(page)
        || text.contains("```")
        || (text.length() > MAX_CHARS_WITH_SECTIONS
            && text.lines().filter(line -> line.startsWith("##")).count() >= MIN_SECTIONS);
  }

  /** Whether a path beside the URL, at which there can be no page, gives this page too. */
  boolean isGivenForAnyPath(String url, Page page) {
    return gives(UrlFolders.containing(url) + NO_SUCH_PAGE, page);
  }

  private boolean gives(String url, Page page) {
    if (!survey.robotsAllow(url)) {
      return false;
    }
    Extraction answer = extractor.extract(ExtractRequest.forCrawl(url, scraping, pacer).textOnly());
    return answer instanceof Extraction.Moved moved
        ? keyOf(moved.target()).equals(keyOf(page.url()))
        : answer instanceof Extraction.Extracted other
            && Wording.isShort(other.page())
            && Wording.of(other.page()).resembles(Wording.of(page));
  }

  /** A redirect to a notice often names the requested page in its query. */
  private static String keyOf(String url) {
    return NormalizedUrl.pageKeyOf(url.replaceFirst("\\?.*", ""));
  }
}
