package dev.blz.activities.convert.document;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.web.WebUrls;
import dev.blz.library.text.PercentEncoding;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/**
 * The URL of a document, against which its links are resolved.
 *
 * @param onSite whether a link that starts with a slash refers to the URL's host. In a folder or
 *     repository such a link refers to an unknown site, and is left unchanged.
 */
public record DocumentLocation(String url, boolean onSite) {
  private static final Pattern SCHEME = Pattern.compile("^[a-zA-Z][a-zA-Z0-9+.-]*+:");
  private static final Pattern ORIGIN_AND_PATH =
      Pattern.compile("^(?<origin>[^:/?#]++://[^/?#]*+)?(?<path>[^?#]*+)");
  private static final HttpUrl PLACEHOLDER = HttpUrl.get("http://stand-in.invalid/");

  /** The last segment of the path, decoded. */
  public String fileName() {
    String path = part("path").replaceFirst("/$", "");
    return SafeText.line(PercentEncoding.decode(path.substring(path.lastIndexOf('/') + 1)));
  }

  /** Makes a link absolute. A fragment or a link with a template placeholder is left unchanged. */
  public String resolve(String link) {
    boolean unresolvable =
        link.isBlank() || link.startsWith("#") || link.contains("{") || link.contains("<");
    if (unresolvable || SCHEME.matcher(link).find() || (link.startsWith("/") && !onSite)) {
      return link;
    }
    HttpUrl web = HttpUrl.parse(url);
    HttpUrl base = web != null ? web : PLACEHOLDER.resolve(part("path"));
    HttpUrl target = base == null ? null : WebUrls.resolve(base, link);
    if (target == null) {
      return link;
    }
    return web != null || !target.host().equals(PLACEHOLDER.host())
        ? target.toString()
        : part("origin") + target.toString().substring(PLACEHOLDER.toString().length() - 1);
  }

  public String markdownLink(String text, String link) {
    return "[" + text + "](" + resolve(link) + ")";
  }

  private String part(String group) {
    Matcher parts = ORIGIN_AND_PATH.matcher(url);
    return parts.find() ? requireNonNullElse(parts.group(group), "") : "";
  }
}
