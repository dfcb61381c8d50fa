package dev.blz.activities.web;

import dev.blz.library.page.UrlFragment;
import okhttp3.HttpUrl;

/** Applies {@link UrlFragment}'s distinction between routes and anchors to the URLs of a crawl. */
public final class HashRoutes {
  private HashRoutes() {}

  /** Whether the URL has a route to a page other than the application's home page. */
  public static boolean hasRoute(String url) {
    return !UrlFragment.of(url).route().isEmpty();
  }

  /** The URL without its fragment, unless that is a route. */
  public static HttpUrl withoutAnchor(HttpUrl url) {
    return url.fragment() == null || !routeOf(url).isEmpty() ? url : WebUrls.withoutFragment(url);
  }

  /** The route without an anchor or a trailing slash; empty if there is none. */
  public static String routeOf(HttpUrl url) {
    return url.fragment() == null ? "" : UrlFragment.of(url.toString()).route();
  }
}
