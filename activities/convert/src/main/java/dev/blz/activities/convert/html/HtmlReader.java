package dev.blz.activities.convert.html;

import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.html.content.MainContent;
import dev.blz.activities.convert.html.markdown.RenderedMarkdown;
import dev.blz.activities.convert.html.tree.CssQuery;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.PageTree;
import dev.blz.activities.web.Link;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/** Turns a page's HTML into Markdown, links and metadata. Safe for many threads at once. */
public final class HtmlReader {
  /** More trees at once would only fill the heap, and starve the commits of a fast crawl. */
  private static final Semaphore CORES =
      new Semaphore(Runtime.getRuntime().availableProcessors(), true);

  private final int maxDepth;

  public HtmlReader(Settings settings) {
    maxDepth = settings.get(HtmlSettings.MAX_DEPTH);
  }

  /**
   * Reads one page, with no I/O.
   *
   * @param url where the HTML came from, which may be a {@code file:} URL
   * @param selector the CSS selector of the main content; null to find it
   * @throws BlzException if the selector is not one
   */
  public Conversion read(String url, String html, @Nullable String selector) {
    return readPage(url, html, selector).conversion();
  }

  /** Throws a {@link BlzException} unless this is a CSS selector, so that no work starts on it. */
  public static void checkSelector(String selector) {
    CssQuery.parse(selector);
  }

  /** A page as read, and the address of its own Markdown if it names one. */
  public record Reading(Conversion conversion, Optional<String> markdownUrl) {}

  public Reading readPage(String url, String html, @Nullable String selector) {
    CORES.acquireUninterruptibly();
    try {
      return convert(url, html, selector);
    } finally {
      CORES.release();
    }
  }

  private Reading convert(String url, String html, @Nullable String selector) {
    PageTree tree = new PageTree(html, maxDepth);
    LinkResolver addresses = new LinkResolver(url, tree);
    MainContent content = MainContent.of(tree, selector);
    Optional<String> moved = PageRedirects.target(tree, addresses, content);
    if (moved.isPresent()) {
      return new Reading(new Conversion.Moved(moved.get()), Optional.empty());
    }
    HtmlMetadata metadata = new HtmlMetadata(tree, addresses);
    PageTitles titles = PageTitles.of(tree, content, url);
    List<Link> links = LinkCollector.of(tree, addresses, content);
    RenderedMarkdown markdown = RenderedMarkdown.of(content.roots(), addresses);
    PageValidator validation = new PageValidator(tree, content, markdown.text());
    Optional<Conversion> rejection = validation.rejection(links);
    if (rejection.isPresent()) {
      return new Reading(rejection.get(), metadata.markdownUrl());
    }
    List<String> warnings = new ArrayList<>(content.warnings());
    warnings.addAll(validation.warnings());
    addresses.warning().ifPresent(warnings::add);
    if (tree.flattened()) {
      warnings.add(
          "Elements nest more than %d deep (%s); the deeper ones kept only their text."
              .formatted(maxDepth, HtmlSettings.MAX_DEPTH.key()));
    }
    Page page = new Page(url, titles.page(), markdown.text(), markdown.anchors(), metadata.page());
    return new Reading(
        new Conversion.Converted(
            page,
            links,
            metadata.canonicalUrl().orElse(null),
            titles.site(),
            List.copyOf(warnings),
            html.length()),
        metadata.markdownUrl());
  }
}
