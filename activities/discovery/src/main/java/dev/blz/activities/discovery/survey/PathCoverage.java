package dev.blz.activities.discovery.survey;

import dev.blz.activities.discovery.scope.Scope;
import dev.blz.activities.discovery.scope.ScopeFinder;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import java.util.List;
import java.util.stream.Stream;

/** Tells which files and pages concern the path that was asked for. */
final class PathCoverage {
  private final Scope scope;
  private final List<NormalizedUrl> roots;

  PathCoverage(Scope scope) {
    this.scope = scope;
    this.roots = scope.roots().stream().map(NormalizedUrl::of).toList();
  }

  /** Where a site's files may be, nearest first: by the docs, by the roots, and above those. */
  List<String> folders() {
    return Stream.concat(
            ownFolders().stream(),
            scope.roots().stream().flatMap(root -> UrlFolders.upFrom(root).stream()))
        .distinct()
        .toList();
  }

  List<String> ownFolders() {
    return Stream.concat(scope.docsRoots().stream(), scope.roots().stream()).distinct().toList();
  }

  /** Whether a URL is in scope; {@code /docs.md} is, for {@code /docs/}. */
  boolean covers(String url) {
    return NormalizedUrl.parse(url)
        .filter(
            address ->
                roots.stream()
                    .anyMatch(
                        root -> address.isWithin(root) || address.pageKey().equals(root.key())))
        .isPresent();
  }

  /** Whether a file stands in the scope or above it, and so may list pages of it. */
  boolean mayConcern(String url) {
    NormalizedUrl folder = NormalizedUrl.of(UrlFolders.around(url));
    return roots.stream().anyMatch(root -> folder.isWithin(root) || root.isWithin(folder));
  }

  /** A file in scope counts whole, as does one on another site that the user or the site named. */
  boolean takesWhole(String url) {
    return covers(url) || !isOnSite(url);
  }

  boolean isOnSite(String url) {
    return roots.stream().anyMatch(root -> root.site().equals(NormalizedUrl.of(url).site()));
  }

  boolean isAllDocs() {
    return scope.roots().stream().anyMatch(ScopeFinder::isDocsFolder);
  }
}
