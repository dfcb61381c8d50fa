package dev.blz.library.page;

import dev.blz.library.text.PercentEncoding;
import java.net.URI;
import java.net.URISyntaxException;
import java.text.Normalizer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which paths name one page: {@code /a}, {@code /a/}, {@code /a.html}, {@code /a.md} and
 * {@code /a/index.html} all do. The index stores hashes of these keys, so a change to the rule
 * needs a new index version.
 */
public final class PageKey {
  private static final List<String> MARKDOWN_ENDINGS = List.of(".md", ".mdx", ".markdown");
  private static final List<String> HTML_ENDINGS = List.of(".html", ".htm", ".xhtml", ".xhtm");

  private PageKey() {}

  /**
   * Returns the key by which a link or a typed path finds a stored page. It also treats {@code
   * /a/index} as {@code /a}, which a crawl must not do, since that may be a page about indexes.
   */
  public static String of(String url) {
    int fragment = url.indexOf('#');
    String address = fragment < 0 ? url : url.substring(0, fragment);
    int scheme = address.indexOf("://");
    String path = PercentEncoding.decode(scheme < 0 ? address : address.substring(scheme + 3));
    // A Mac stores the accents of a file name apart from their letters, and people type them
    // joined.
    path = Normalizer.normalize(path, Normalizer.Form.NFC);
    String route = UrlFragment.of(url).route();
    return ofPath(path.endsWith("/index") ? path + ".html" : path)
        + (route.isEmpty() ? "" : "#" + route);
  }

  /** Strips the trailing slash, index file name or page extension from a decoded path. */
  public static String ofPath(String path) {
    int slash = path.lastIndexOf('/');
    String name = path.substring(slash + 1);
    String stem = stem(name);
    boolean namesFolder =
        stem.isEmpty() || isFolderIndex(name) || (stem.equals("index") && isMarkdown(name));
    return namesFolder && slash >= 0
        ? path.substring(0, slash)
        : path.substring(0, slash + 1) + stem;
  }

  /** A file name without {@code .html}, {@code .md} or both. */
  public static String stem(String name) {
    return withoutEnding(withoutEnding(name, MARKDOWN_ENDINGS), HTML_ENDINGS);
  }

  public static boolean isMarkdown(String name) {
    return !withoutEnding(name, MARKDOWN_ENDINGS).equals(name);
  }

  /** Whether a web server sends this file when it is asked for the folder. */
  public static boolean isFolderIndex(String name) {
    return name.equalsIgnoreCase("index.php")
        || (name.contains(".") && withoutEnding(name, HTML_ENDINGS).equalsIgnoreCase("index"));
  }

  private static String withoutEnding(String name, List<String> endings) {
    for (String ending : endings) {
      int start = name.length() - ending.length();
      if (name.regionMatches(true, start, ending, 0, ending.length())) {
        return name.substring(0, start);
      }
    }
    return name;
  }

  /** The key of the page that a link on the page at {@code base} leads to. */
  public static String resolve(String base, String link) {
    if (link.contains("://")) {
      return of(link);
    }
    try {
      return of(
          link.startsWith("#") && !UrlFragment.isRoute(link.substring(1))
              ? base
              : URI.create(base).resolve(link).toString());
    } catch (IllegalArgumentException malformed) {
      return of(link);
    }
  }

  /** Returns the URL's decoded anchor, or an empty string if it has none. */
  public static String fragment(String url) {
    return UrlFragment.of(url).anchor();
  }

  /**
   * Returns the URL with its anchor replaced, or unchanged if {@code fragment} is null. A hash
   * route stays, and takes the anchor as docsify writes it, which other routers ignore.
   */
  public static String withFragment(String url, @Nullable String fragment) {
    if (fragment == null) {
      return url;
    }
    try {
      String page = UrlFragment.withoutAnchor(url);
      String anchor = new URI(null, null, fragment).toString();
      boolean routed = page.contains("#");
      return routed && !UrlFragment.of(page).route().contains("?")
          ? page + "?id=" + anchor.substring(1)
          : page + anchor;
    } catch (URISyntaxException e) {
      return url;
    }
  }
}
