package dev.blz.activities.discovery;

import dev.blz.activities.scope.Address;
import dev.blz.activities.scope.Folders;
import dev.blz.activities.scope.Scope;
import dev.blz.activities.scope.ScopeFinder;
import java.util.List;
import java.util.stream.Stream;

/** Tells which files and pages concern the path that was asked for. */
final class Coverage {
  private final Scope scope;
  private final List<Address> roots;

  Coverage(Scope scope) {
    this.scope = scope;
    this.roots = scope.roots().stream().map(Address::of).toList();
  }

  /** Where a site's files may be, nearest first: by the docs, by the roots, and above those. */
  List<String> folders() {
    return Stream.concat(
            ownFolders().stream(),
            scope.roots().stream().flatMap(root -> Folders.upFrom(root).stream()))
        .distinct()
        .toList();
  }

  List<String> ownFolders() {
    return Stream.concat(scope.docsRoots().stream(), scope.roots().stream()).distinct().toList();
  }

  /** Whether a URL is in scope; {@code /docs.md} is, for {@code /docs/}. */
  boolean covers(String url) {
    return Address.parse(url)
        .filter(
            address ->
                roots.stream()
                    .anyMatch(
                        root -> address.isWithin(root) || address.pageKey().equals(root.key())))
        .isPresent();
  }

  /** Whether a file stands in the scope or above it, and so may list pages of it. */
  boolean mayConcern(String url) {
    Address folder = Address.of(Folders.around(url));
    return roots.stream().anyMatch(root -> folder.isWithin(root) || root.isWithin(folder));
  }

  /** A file in scope counts whole, as does one on another site that the user or the site named. */
  boolean takesWhole(String url) {
    return covers(url) || !isOnSite(url);
  }

  boolean isOnSite(String url) {
    return roots.stream().anyMatch(root -> root.site().equals(Address.of(url).site()));
  }

  boolean isAllDocs() {
    return scope.roots().stream().anyMatch(ScopeFinder::isDocsFolder);
  }
}
