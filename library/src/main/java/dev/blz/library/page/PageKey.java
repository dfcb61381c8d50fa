package dev.blz.library.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The key under which {@code /a}, {@code /a/}, {@code /a.html}, {@code /a.md} and {@code
 * /a/index.html} are one page.
 */
public final class PageKey {
  private static final List<String> ENDINGS =
      List.of(".md", ".mdx", ".html", ".htm", "/index", "/");

  private PageKey() {}

  /** The host and path of a URL, or a path alone. */
  public static String of(String url) {
    int fragment = url.indexOf('#');
    String key = fragment < 0 ? url : url.substring(0, fragment);
    int scheme = key.indexOf("://");
    key = decode(scheme < 0 ? key : key.substring(scheme + 3));
    for (String ending : ENDINGS) {
      if (key.endsWith(ending)) {
        key = key.substring(0, key.length() - ending.length());
      }
    }
    return key;
  }

  /** The key of the page that a link on the page at {@code base} leads to. */
  public static String resolve(String base, String link) {
    if (link.contains("://")) {
      return of(link);
    }
    try {
      return of(link.startsWith("#") ? base : URI.create(base).resolve(link).toString());
    } catch (IllegalArgumentException malformed) {
      return of(link);
    }
  }

  /** What follows the {@code #}, decoded; empty if nothing does. */
  public static String fragment(String url) {
    int start = url.indexOf('#');
    return start < 0 ? "" : decode(url.substring(start + 1));
  }

  /** The URL with this fragment in place of its own, or as it is for none. */
  public static String withFragment(String url, @Nullable String fragment) {
    if (fragment == null) {
      return url;
    }
    try {
      return url.replaceFirst("#.*", "") + new URI(null, null, fragment);
    } catch (java.net.URISyntaxException e) {
      return url;
    }
  }

  private static String decode(String text) {
    try {
      return text.contains("%") ? URLDecoder.decode(text.replace("+", "%2B"), UTF_8) : text;
    } catch (IllegalArgumentException strayPercentSign) {
      return text;
    }
  }
}
