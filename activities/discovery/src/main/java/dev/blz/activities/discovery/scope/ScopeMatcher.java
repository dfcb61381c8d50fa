package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import java.util.List;
import java.util.stream.Stream;

/** Tests pages and site files, such as sitemaps and llms.txt, against a scope. */
public final class ScopeMatcher {
  private final Scope scope;
  private final List<NormalizedUrl> roots;

  public ScopeMatcher(Scope scope) {
    this.scope = scope;
    this.roots = scope.roots().stream().map(NormalizedUrl::of).toList();
  }

  /** Where site files may be, nearest first: the docs roots, the roots, then their ancestors. */
  public List<String> searchFolders() {
    return Stream.concat(
            rootFolders().stream(),
            scope.roots().stream().flatMap(root -> UrlFolders.withAncestors(root).stream()))
        .distinct()
        .toList();
  }

  public List<String> rootFolders() {
    return Stream.concat(scope.docsRoots().stream(), scope.roots().stream()).distinct().toList();
  }

  /** Whether a URL is in scope. {@code /docs.md} counts as being in {@code /docs/}. */
  public boolean covers(String url) {
    NormalizedUrl page = NormalizedUrl.parse(url).orElse(null);
    return page != null
        && roots.stream()
            .anyMatch(root -> page.isWithin(root) || page.pageKey().equals(root.key()));
  }

  /** Whether a file is in the scope or in an ancestor folder, and so may list pages in scope. */
  public boolean mayListScope(String url) {
    NormalizedUrl folder = NormalizedUrl.of(UrlFolders.containing(url));
    return roots.stream().anyMatch(root -> folder.isWithin(root) || root.isWithin(folder));
  }

  /**
   * Whether all of a file's entries are wanted. They are if the file is in scope, or on another
   * site, since the user or the site then pointed to it.
   */
  public boolean wantsAllEntriesOf(String url) {
    return covers(url) || !isOnSite(url);
  }

  public boolean isOnSite(String url) {
    return roots.stream().anyMatch(root -> root.site().equals(NormalizedUrl.of(url).site()));
  }

  /** Whether the scope includes the folder with all of the site's docs. */
  public boolean includesDocsFolder() {
    return scope.roots().stream().anyMatch(ScopeFinder::isDocsFolder);
  }
}
