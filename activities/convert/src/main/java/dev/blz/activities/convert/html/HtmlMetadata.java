package dev.blz.activities.convert.html;

import dev.blz.activities.convert.html.tree.CssQuery;
import dev.blz.activities.convert.html.tree.HtmlWhitespace;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.convert.html.tree.PageNode;
import dev.blz.activities.convert.html.tree.PageTree;
import dev.blz.library.page.PageMetadata;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a page says about itself. */
record HtmlMetadata(PageTree tree, LinkResolver addresses) {
  private static final List<CssQuery> DATES =
      CssQuery.listOf(
          "time[itemprop=dateModified], .last-updated time, .theme-last-updated time,"
              + " .VPLastUpdated time, .git-revision-date-localized-plugin, footer time[datetime]");

  PageMetadata page() {
    return new PageMetadata(
        tree.meta("description", "og:description", "twitter:description").orElse(null),
        language(tree).orElse(null),
        tree.meta(
                "docsearch:version",
                "docusaurus_version",
                "readthedocs-version-slug",
                "page-version",
                "version")
            .orElse(null),
        tree.meta(
                "article:modified_time",
                "og:updated_time",
                "last-modified",
                "dcterms.modified",
                "updated_at")
            .or(this::dateShown)
            .orElse(null));
  }

  static Optional<String> language(PageTree tree) {
    return tree.tagged("html").stream()
        .flatMap(html -> Stream.of(html.attribute("lang"), html.attribute("xml:lang")))
        .map(HtmlWhitespace::collapse)
        .filter(language -> !language.isEmpty())
        .findFirst()
        .or(() -> tree.meta("docsearch:language", "og:locale"));
  }

  private Optional<String> dateShown() {
    return tree.select(DATES).stream()
        .map(box -> box.hasAttribute("datetime") ? box.attribute("datetime") : box.text())
        .map(HtmlWhitespace::collapse)
        .filter(date -> !date.isEmpty())
        .findFirst();
  }

  Optional<String> canonicalUrl() {
    return related("canonical", link -> true).findFirst();
  }

  /** The page's own Markdown, and not a file for the whole site that every page points at. */
  Optional<String> markdownUrl() {
    return related("alternate", link -> link.attribute("type").matches("(?i)text/(x-)?markdown.*"))
        .filter(url -> !url.equals(addresses.page()) && !url.matches(".*/llms[\\w-]*\\.txt"))
        .findFirst();
  }

  private Stream<String> related(String relation, Predicate<PageNode> wanted) {
    return tree.tagged("link").stream()
        .filter(link -> LinkCollector.hasRelation(link, relation) && wanted.test(link))
        .filter(link -> !link.attribute("href").isBlank())
        .map(link -> addresses.target(link.attribute("href")))
        .filter(url -> !url.isEmpty());
  }
}
