package dev.blz.activities.html;

import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Link;
import dev.blz.activities.html.content.MainContent;
import dev.blz.activities.html.markdown.Markdown;
import dev.blz.activities.html.tree.Addresses;
import dev.blz.activities.html.tree.PageTree;
import dev.blz.activities.html.tree.Query;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Validators;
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
   * Reads one page, with no I/O. The result has no validators and no original.
   *
   * @param url where the HTML came from, which may be a {@code file:} URL
   * @param selector the CSS selector of the main content; null to find it
   * @throws BlzException if the selector is not one
   */
  public Extraction read(String url, String html, @Nullable String selector) {
    return readPage(url, html, selector).extraction();
  }

  /** Throws a {@link BlzException} unless this is a CSS selector, so that no work starts on it. */
  public static void checkSelector(String selector) {
    Query.parse(selector);
  }

  /** A page as read, and the address of its own Markdown if it names one. */
  record Reading(Extraction extraction, Optional<String> markdownUrl) {}

  Reading readPage(String url, String html, @Nullable String selector) {
    CORES.acquireUninterruptibly();
    try {
      return convert(url, html, selector);
    } finally {
      CORES.release();
    }
  }

  private Reading convert(String url, String html, @Nullable String selector) {
    PageTree tree = new PageTree(html, maxDepth);
    Addresses addresses = new Addresses(url, tree);
    MainContent content = MainContent.of(tree, selector);
    Optional<String> moved = Refresh.target(tree, addresses, content);
    if (moved.isPresent()) {
      return new Reading(new Extraction.Moved(moved.get()), Optional.empty());
    }
    Metadata metadata = new Metadata(tree, addresses);
    Titles titles = Titles.of(tree, content, url);
    List<Link> links = Links.of(tree, addresses, content);
    Markdown markdown = Markdown.of(content.roots(), addresses);
    Validation validation = new Validation(tree, content, markdown.text());
    Optional<Extraction> rejection = validation.rejection(links);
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
        new Extraction.Extracted(
            page,
            links,
            metadata.canonicalUrl().orElse(null),
            titles.site(),
            Validators.NONE,
            List.copyOf(warnings),
            null,
            html.length(),
            0),
        metadata.markdownUrl());
  }
}
