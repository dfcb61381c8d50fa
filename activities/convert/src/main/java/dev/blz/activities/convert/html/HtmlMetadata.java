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

/** Reads a page's metadata from its meta and link tags, and the date that it shows. */
record HtmlMetadata(PageTree tree, LinkResolver resolver) {
  private static final List<CssQuery> DATES =
      CssQuery.listOf(
          "time[itemprop=dateModified], .last-updated time, .theme-last-updated time,"
              + " .VPLastUpdated time, .git-revision-date-localized-plugin, footer time[datetime]");
  private static final String[] VERSION_TAGS = {
    "docsearch:version", "docusaurus_version", "readthedocs-version-slug", "page-version", "version"
  };
  private static final String[] DATE_TAGS = {
    "article:modified_time", "og:updated_time", "last-modified", "dcterms.modified", "updated_at"
  };

  PageMetadata page() {
    return new PageMetadata(
        tree.meta("description", "og:description", "twitter:description").orElse(null),
        language(tree).orElse(null),
        tree.meta(VERSION_TAGS).orElse(null),
        tree.meta(DATE_TAGS).or(this::dateShown).orElse(null));
  }

  static Optional<String> language(PageTree tree) {
    return firstNonBlank(
            tree.withTag("html").stream()
                .flatMap(html -> Stream.of(html.attribute("lang"), html.attribute("xml:lang"))))
        .or(() -> tree.meta("docsearch:language", "og:locale"));
  }

  private Optional<String> dateShown() {
    return firstNonBlank(
        tree.select(DATES).stream()
            .map(node -> node.hasAttribute("datetime") ? node.attribute("datetime") : node.text()));
  }

  private static Optional<String> firstNonBlank(Stream<String> values) {
    return values.map(HtmlWhitespace::collapse).filter(value -> !value.isEmpty()).findFirst();
  }

  Optional<String> canonicalUrl() {
    return linkTargets("canonical", link -> true).findFirst();
  }

  /** Returns the URL of this page's Markdown version. A link to an llms file does not count. */
  Optional<String> markdownUrl() {
    return linkTargets(
            "alternate", link -> link.attribute("type").matches("(?i)text/(x-)?markdown.*"))
        .filter(url -> !url.equals(resolver.page()) && !url.matches(".*/llms[\\w-]*\\.txt"))
        .findFirst();
  }

  private Stream<String> linkTargets(String relation, Predicate<PageNode> wanted) {
    return tree.withTag("link").stream()
        .filter(link -> LinkCollector.hasRelation(link, relation) && wanted.test(link))
        .filter(link -> !link.attribute("href").isBlank())
        .map(link -> resolver.target(link.attribute("href")))
        .filter(url -> !url.isEmpty());
  }
}
