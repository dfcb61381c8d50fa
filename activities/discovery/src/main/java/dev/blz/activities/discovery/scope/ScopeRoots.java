package dev.blz.activities.discovery.scope;

import dev.blz.activities.web.NormalizedUrl;
import dev.blz.activities.web.UrlFolders;
import java.util.List;
import okhttp3.HttpUrl;

/** Works out which folders a typed URL stands for. */
final class ScopeRoots {
  private ScopeRoots() {}

  /** The scope follows a redirect, and keeps the typed path where that still leads to pages. */
  static List<String> of(HttpUrl typed, StartPage start) {
    NormalizedUrl landed = start.address();
    NormalizedUrl asked = NormalizedUrl.of(typed);
    if (asked.key().equals(landed.key())) {
      return List.of(around(start));
    }
    int depth = asked.isHtmlFile() ? asked.folders() : asked.segments().size();
    String typedPath =
        UrlFolders.of(start.url().newBuilder().encodedPath(typed.encodedPath()).build(), depth);
    NormalizedUrl typedFolder = NormalizedUrl.of(typedPath);
    if (depth == 0 && !asked.site().equals(landed.site())) {
      return List.of(around(start));
    }
    if (landed.isWithin(typedFolder)) {
      return List.of(typedPath);
    }
    if (!hasLinksBelow(start, typedFolder)) {
      return List.of(around(start));
    }
    return hasLinksBelow(start, landed) ? List.of(around(start), typedPath) : List.of(typedPath);
  }

  private static String around(StartPage start) {
    int depth = start.address().segments().size();
    return UrlFolders.of(start.url(), isLeaf(start) ? leafDepth(start) : depth);
  }

  private static boolean isLeaf(StartPage start) {
    NormalizedUrl page = start.address();
    if (page.segments().isEmpty() || hasLinksBelow(start, page)) {
      return false;
    }
    if (page.isHtmlFile() || (!page.folder() && page.name().matches(".*\\.(php|aspx?|jsp)"))) {
      return true;
    }
    if (UrlClassifier.isFrame(page.name())
        || (page.folder() && SectionNames.API.has(page.name()))) {
      return false;
    }
    NormalizedUrl parent = page.withSegment(page.segments().size() - 1, "");
    boolean hasSiblings =
        start.targets().stream().anyMatch(link -> link.isBelow(parent) && !link.isWithin(page));
    // One of many projects on a host links to the others too, but has no menu in common with them.
    boolean inMenu = start.menu().stream().anyMatch(link -> link.key().equals(page.key()));
    return hasSiblings && (!page.folder() || !parent.segments().isEmpty() || inMenu);
  }

  /** A leaf stands for its folder, or for the docs around it if its menu is mostly about those. */
  private static int leafDepth(StartPage start) {
    List<String> segments = start.address().segments();
    int folder = segments.size() - 1;
    int docs = folder;
    while (docs > 0 && !UrlClassifier.isFrame(segments.get(docs - 1))) {
      docs--;
    }
    return docs > 0 && menuEntries(start, docs) > 2 * menuEntries(start, folder) ? docs : folder;
  }

  private static long menuEntries(StartPage start, int depth) {
    NormalizedUrl folder = NormalizedUrl.of(UrlFolders.of(start.url(), depth));
    return start.menu().stream().filter(link -> link.isBelow(folder)).count();
  }

  private static boolean hasLinksBelow(StartPage start, NormalizedUrl folder) {
    return start.targets().stream().anyMatch(link -> link.isBelow(folder));
  }
}
