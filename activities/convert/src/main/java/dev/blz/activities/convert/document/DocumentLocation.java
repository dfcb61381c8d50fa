package dev.blz.activities.convert.document;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.web.WebUrls;
import dev.blz.library.text.PercentEncoding;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/**
 * Where a document lies, by which its links are resolved.
 *
 * @param onSite whether a link that starts with a slash starts at the URL's host. In a folder or
 *     repository it means some site that we do not know, and stays as it is.
 */
public record DocumentLocation(String url, boolean onSite) {
  private static final Pattern SCHEME = Pattern.compile("^[a-zA-Z][a-zA-Z0-9+.-]*+:");
  private static final Pattern PARTS = Pattern.compile("^([^:/?#]++://[^/?#]*+)?([^?#]*+)");
  private static final HttpUrl STAND_IN = HttpUrl.get("http://stand-in.invalid/");

  /** The last segment of the path, decoded. */
  public String fileName() {
    String path = part(2).replaceFirst("/$", "");
    return SafeText.line(PercentEncoding.decode(path.substring(path.lastIndexOf('/') + 1)));
  }

  /** The link made absolute; as it is if it is absolute, a fragment or a template. */
  public String resolve(String link) {
    boolean fixed =
        link.isBlank() || link.startsWith("#") || link.contains("{") || link.contains("<");
    if (fixed || SCHEME.matcher(link).find() || (link.startsWith("/") && !onSite)) {
      return link;
    }
    HttpUrl web = HttpUrl.parse(url);
    HttpUrl base = web != null ? web : STAND_IN.resolve(part(2));
    HttpUrl target = base == null ? null : WebUrls.resolve(base, link);
    if (target == null) {
      return link;
    }
    return web != null || !target.host().equals(STAND_IN.host())
        ? target.toString()
        : part(1) + target.toString().substring(STAND_IN.toString().length() - 1);
  }

  private String part(int group) {
    Matcher parts = PARTS.matcher(url);
    return parts.find() ? requireNonNullElse(parts.group(group), "") : "";
  }
}
