package dev.blz.activities.web;

import static java.util.stream.Collectors.joining;

import dev.blz.library.page.PageKey;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/**
 * A URL reduced to what tells pages apart. It is for comparing only: a request always uses the URL
 * as it was written.
 *
 * @param site the host without {@code www.}, and its port unless that is the scheme's own
 * @param segments of the path, decoded, without a closing {@code index.html}
 * @param folder whether the URL was spelled as a folder
 * @param query the parameters that may choose content, sorted
 * @param route a fragment such as {@code /guide} that a script shows as a page; else empty
 */
public record NormalizedUrl(
    String site, List<String> segments, boolean folder, List<String> query, String route) {
  private static final Pattern SESSION = Pattern.compile("(?i);jsessionid=.*");
  private static final Pattern IDLE_PARAMETER =
      Pattern.compile(
          "(?i)(utm_\\w+|mc_[ce]id|_ga|_gl|_hs\\w+|[gd]clid|fbclid|msclkid|ref|ref_src|referrer"
              + "|highlight|phpsessid|jsessionid|sessionid|is-external)(=.*)?|");

  /** Empty unless the URL is a valid {@code http} or {@code https} one. */
  public static Optional<NormalizedUrl> parse(String url) {
    return Optional.ofNullable(HttpUrl.parse(url)).map(NormalizedUrl::of);
  }

  /** For a URL that is known to be valid. */
  public static NormalizedUrl of(String url) {
    return of(HttpUrl.get(url));
  }

  public static NormalizedUrl of(HttpUrl url) {
    List<String> segments = new ArrayList<>(url.pathSegments());
    int last = segments.size() - 1;
    String name = SESSION.matcher(segments.get(last)).replaceFirst("");
    boolean folder = name.isEmpty() || PageKey.isFolderIndex(name);
    segments.set(last, folder ? "" : name);
    segments.removeIf(String::isEmpty);
    return new NormalizedUrl(site(url), List.copyOf(segments), folder, query(url), route(url));
  }

  /** The URL without a fragment that only names a place in its page. */
  public static HttpUrl withoutAnchor(HttpUrl url) {
    return url.fragment() == null || !route(url).isEmpty()
        ? url
        : url.newBuilder().fragment(null).build();
  }

  private static String site(HttpUrl url) {
    String host = url.host().startsWith("www.") ? url.host().substring(4) : url.host();
    return url.port() == HttpUrl.defaultPort(url.scheme()) ? host : host + ":" + url.port();
  }

  private static List<String> query(HttpUrl url) {
    String query = url.query();
    if (query == null) {
      return List.of();
    }
    return Arrays.stream(query.split("&"))
        .filter(parameter -> !IDLE_PARAMETER.matcher(parameter).matches())
        .sorted()
        .toList();
  }

  private static String route(HttpUrl url) {
    String fragment = url.fragment();
    if (fragment == null || !(fragment.startsWith("/") || fragment.startsWith("!"))) {
      return "";
    }
    // Docsify names a heading of the route's page with "?id=".
    return fragment.replaceFirst("^!", "").replaceFirst("(\\?id=|#).*", "").replaceFirst("/+$", "");
  }

  /** Equal for spellings that a server all but always answers alike. */
  public String key() {
    return prefix(segments.size()) + suffix();
  }

  /** Looser than {@link #key()}: {@code a}, {@code a.html} and {@code a.md} share it. */
  public String pageKey() {
    return folder ? key() : PageKey.ofPath(prefix(segments.size())) + suffix();
  }

  /** The key of the folder that the first {@code count} segments name. */
  public String prefix(int count) {
    return segments.stream().limit(count).map(name -> "/" + name).collect(joining("", site, ""));
  }

  private String suffix() {
    return (query.isEmpty() ? "" : "?" + String.join("&", query))
        + (route.isEmpty() ? "" : "#" + route);
  }

  /** The last segment; empty at the site's root. */
  public String name() {
    return segments.isEmpty() ? "" : segments.get(segments.size() - 1);
  }

  /** The last segment without {@code .html} or {@code .md}. */
  public String stem() {
    return folder ? name() : PageKey.stem(name());
  }

  public boolean isMarkdown() {
    return !folder && PageKey.isMarkdown(name());
  }

  public boolean isHtmlFile() {
    return !isMarkdown() && !stem().equals(name());
  }

  /** How many of the segments are folders. */
  public int folders() {
    return folder ? segments.size() : segments.size() - 1;
  }

  /** Whether this is the given folder, or lies below it. */
  public boolean isWithin(NormalizedUrl root) {
    int depth = root.segments.size();
    return site.equals(root.site)
        && segments.size() >= depth
        && segments.subList(0, depth).equals(root.segments);
  }

  public boolean isBelow(NormalizedUrl root) {
    return segments.size() > root.segments.size() && isWithin(root);
  }

  /** The same address with one segment replaced, or left out if {@code name} is empty. */
  public NormalizedUrl withSegment(int index, String name) {
    List<String> changed = new ArrayList<>(segments);
    changed.set(index, name);
    changed.removeIf(String::isEmpty);
    return new NormalizedUrl(site, changed, folder, query, route);
  }
}
