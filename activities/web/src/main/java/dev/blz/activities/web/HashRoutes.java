package dev.blz.activities.web;

import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * Tells a hash route from an anchor. A single-page application shows {@code #/guide} or {@code
 * #!guide} as a page of its own, whereas an anchor such as {@code #install} is a place within a
 * page.
 */
public final class HashRoutes {
  private HashRoutes() {}

  /** Whether a fragment, given without its {@code #}, starts as a route does. */
  public static boolean isRoute(@Nullable String fragment) {
    return fragment != null && (fragment.startsWith("/") || fragment.startsWith("!"));
  }

  /** Whether the URL has a route to a page other than the application's home page. */
  public static boolean hasRoute(String url) {
    int hash = url.indexOf('#');
    if (hash < 0) {
      return false;
    }
    int name = url.startsWith("#!", hash) ? hash + 2 : hash + 1;
    name += url.startsWith("/", name) ? 1 : 0;
    return name > hash + 1 && name < url.length() && "?#".indexOf(url.charAt(name)) < 0;
  }

  /** The URL without its fragment, unless that is a route. */
  public static HttpUrl withoutAnchor(HttpUrl url) {
    return url.fragment() == null || !routeOf(url).isEmpty() ? url : WebUrls.withoutFragment(url);
  }

  /** The route without an anchor or a trailing slash; empty if there is none. */
  static String routeOf(HttpUrl url) {
    String fragment = url.fragment();
    if (fragment == null || !isRoute(fragment)) {
      return "";
    }
    // Docsify writes an anchor within a route as "?id=".
    return fragment.replaceFirst("^!", "").replaceFirst("(\\?id=|#).*", "").replaceFirst("/+$", "");
  }
}
