package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import java.util.List;
import okhttp3.HttpUrl;

/** Derives the root folders of a scope from the typed URL. */
final class ScopeRoots {
  private ScopeRoots() {}

  /** The roots follow a redirect, but include the typed path if that still leads to pages. */
  static List<String> of(HttpUrl typed, StartPage start) {
    NormalizedUrl landed = start.normalized();
    NormalizedUrl requested = NormalizedUrl.of(typed);

    int depth = requested.isHtmlFile() ? requested.folderCount() : requested.segments().size();
    String typedPath =
        UrlFolders.of(start.url().newBuilder().encodedPath(typed.encodedPath()).build(), depth);
    NormalizedUrl typedFolder = NormalizedUrl.of(typedPath);
    boolean hostMoved = depth == 0 && !requested.site().equals(landed.site());
    if (hostMoved || requested.key().equals(landed.key())) {
      return List.of(rootOf(start));
    }
    if (landed.isWithin(typedFolder)) {
      return List.of(typedPath);
    }
    if (!hasLinksBelow(start, typedFolder)) {
      return List.of(rootOf(start));
    }
    return hasLinksBelow(start, landed) ? List.of(rootOf(start), typedPath) : List.of(typedPath);
  }

  private static String rootOf(StartPage start) {
    int depth = start.normalized().segments().size();
    return UrlFolders.of(start.url(), isLeaf(start) ? leafDepth(start) : depth);
  }

  private static boolean isLeaf(StartPage start) {
    NormalizedUrl page = start.normalized();
    if (page.segments().isEmpty() || hasLinksBelow(start, page)) {
      return false;
    }
    if (page.isHtmlFile() || (!page.folder() && page.name().matches(".*\\.(php|aspx?|jsp)"))) {
      return true;
    }
    if ((SectionNames.isStructural(page.name()) && !start.isOnlyNamedLikeLanguage())
        || (page.folder() && SectionNames.API.contains(page.name()))) {
      return false;
    }
    NormalizedUrl parent = page.withSegment(page.segments().size() - 1, "");
    boolean hasSiblings =
        start.internalLinks().stream()
            .anyMatch(link -> link.isBelow(parent) && !link.isWithin(page));
    // Projects that share a host link to each other too, but do not share a menu.
    boolean inMenu =
        start.navigationLinks().stream().anyMatch(link -> link.key().equals(page.key()));
    return hasSiblings && (!page.folder() || !parent.segments().isEmpty() || inMenu);
  }

  /** A leaf stands for its folder, or for the enclosing docs if most of its menu leads there. */
  private static int leafDepth(StartPage start) {
    List<String> segments = start.normalized().segments();
    int folder = segments.size() - 1;
    int docs = folder;
    while (docs > 0 && !SectionNames.isStructural(segments.get(docs - 1))) {
      docs--;
    }
    return docs > 0 && menuEntries(start, docs) > 2 * menuEntries(start, folder) ? docs : folder;
  }

  private static long menuEntries(StartPage start, int depth) {
    NormalizedUrl folder = NormalizedUrl.of(UrlFolders.of(start.url(), depth));
    return start.navigationLinks().stream().filter(link -> link.isBelow(folder)).count();
  }

  private static boolean hasLinksBelow(StartPage start, NormalizedUrl folder) {
    return start.internalLinks().stream().anyMatch(link -> link.isBelow(folder));
  }
}
