package dev.blz.library.page;

import dev.blz.library.text.PercentEncoding;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The two things that a URL's fragment can name. A single-page application shows {@code #/guide} or
 * {@code #!guide} as a page of its own, whereas {@code #install} is a place within a page.
 *
 * @param route such as {@code /guide} or {@code /item?n=1}; empty for none, and for the home page
 * @param anchor empty if there is none
 */
public record UrlFragment(String route, String anchor) {
  /** Docsify appends an anchor to a route with "?id=", and other routers with a second "#". */
  private static final Pattern ANCHOR_IN_ROUTE = Pattern.compile("\\?id=|#");

  /** React Router's hash history adds a random key to each route. */
  private static final Pattern HISTORY_KEY = Pattern.compile("[?&]_k=\\w+$");

  /** Parses a fragment that is given without its {@code #}. */
  public static UrlFragment parse(String fragment) {
    if (!isRoute(fragment)) {
      return new UrlFragment("", fragment);
    }
    String[] parts = ANCHOR_IN_ROUTE.split(fragment, 2);
    String[] route = HISTORY_KEY.matcher(parts[0]).replaceFirst("").split("\\?", 2);
    String path = route[0].replaceAll("^[!/]++|(?<!/)/++$", "");
    String query = route.length == 2 && !route[1].isEmpty() ? "?" + route[1] : "";
    return new UrlFragment(
        path.isEmpty() ? "" : "/" + path + query, parts.length == 2 ? parts[1] : "");
  }

  /** The decoded fragment of a URL. In a data file, {@code #/a} is a JSON pointer and no route. */
  public static UrlFragment of(String url) {
    int hash = url.indexOf('#');
    String fragment = hash < 0 ? "" : PercentEncoding.decode(url.substring(hash + 1));
    return isRoute(fragment) && !url.substring(0, hash).matches("(?is).*\\.(json|ya?ml)")
        ? parse(fragment)
        : new UrlFragment("", fragment);
  }

  /** Whether a fragment, given without its {@code #}, starts as a route does. */
  public static boolean isRoute(@Nullable String fragment) {
    return fragment != null && (fragment.startsWith("/") || fragment.startsWith("!"));
  }

  /** The URL without its anchor, but with its route as it was written. */
  public static String withoutAnchor(String url) {
    int hash = url.indexOf('#');
    if (of(url).route().isEmpty()) {
      return hash < 0 ? url : url.substring(0, hash);
    }
    return url.substring(0, hash + 1) + ANCHOR_IN_ROUTE.split(url.substring(hash + 1), 2)[0];
  }
}
