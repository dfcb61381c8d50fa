package dev.blz.activities.convert.html;

import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.html.maincontent.MainContent;
import dev.blz.activities.convert.html.render.RenderedMarkdown;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.PageTree;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.SessionIds;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageMetadata;
import dev.blz.library.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;

/** Converts a page's HTML to Markdown, links and metadata. It is thread-safe. */
public final class HtmlReader {
  /** Converting more pages than there are cores would fill the heap and starve index commits. */
  private static final Semaphore PERMITS =
      new Semaphore(Runtime.getRuntime().availableProcessors(), true);

  private final int maxDepth;

  public HtmlReader(Settings settings) {
    maxDepth = settings.get(HtmlSettings.MAX_DEPTH);
  }

  /**
   * Converts one page, with no I/O.
   *
   * @param url where the HTML came from, which may be a {@code file:} URL
   * @throws BlzException if a selector is invalid
   */
  public Conversion read(String url, String html, ContentSelectors selectors) {
    return readPage(url, html, selectors).conversion();
  }

  /**
   * @param markdownUrl the page's Markdown version, if it links to one
   * @param apiUrls the files that its API viewer would load
   */
  public record Result(Conversion conversion, Optional<String> markdownUrl, List<String> apiUrls) {}

  public Result readPage(String url, String html, ContentSelectors selectors) {
    PERMITS.acquireUninterruptibly();
    try {
      return convert(url, html, selectors);
    } finally {
      PERMITS.release();
    }
  }

  private Result convert(String url, String html, ContentSelectors selectors) {
    ParsedPage parsed = ParsedPage.of(html, maxDepth, selectors);
    PageTree tree = parsed.tree();
    LinkResolver resolver = new LinkResolver(url, tree);
    MainContent content = parsed.content();
    Optional<String> moved = PageRedirects.target(tree, resolver, content);
    if (moved.isPresent()) {
      return new Result(new Conversion.Moved(moved.get()), Optional.empty(), List.of());
    }
    HtmlMetadata metadata = new HtmlMetadata(tree, resolver);
    PageTitles titles = PageTitles.of(tree, content, url);
    List<Link> links = LinkCollector.of(tree, resolver, content);
    RenderedMarkdown markdown = RenderedMarkdown.of(content.roots(), resolver);
    PageValidator validator = new PageValidator(tree, content, markdown.text());
    Optional<Conversion> rejection = validator.rejection(links);
    if (rejection.isPresent()) {
      return new Result(rejection.get(), metadata.markdownUrl(), ApiViewers.of(tree, resolver));
    }
    List<String> warnings = new ArrayList<>(content.warnings());
    warnings.addAll(validator.warnings());
    resolver.warning().ifPresent(warnings::add);
    if (tree.flattened()) {
      warnings.add(
          "Elements nest more than %d deep (%s); the deeper ones kept only their text."
              .formatted(maxDepth, HtmlSettings.MAX_DEPTH.key()));
    }
    Optional<String> thin = parsed.loss().or(validator::missingText);
    thin.ifPresent(warnings::add);
    PageMetadata described = thin.map(metadata.page()::markedThin).orElseGet(metadata::page);
    Page page =
        new Page(
            SessionIds.strip(url), titles.page(), markdown.text(), markdown.anchors(), described);
    String canonicalUrl = metadata.canonicalUrl().orElse(null);
    return new Result(
        new Conversion.Converted(
            page, links, canonicalUrl, titles.site(), List.copyOf(warnings), html.length()),
        metadata.markdownUrl(),
        ApiViewers.of(tree, resolver));
  }
}
