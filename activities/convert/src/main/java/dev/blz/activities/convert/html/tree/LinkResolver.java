package dev.blz.activities.convert.html.tree;

import dev.blz.activities.web.SessionIds;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.page.UrlFragment;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Resolves a page's references as a browser does, {@code <base>} included. */
public final class LinkResolver {
  /** Replaces {@code file://} during resolution, so that files follow the rules of web URLs. */
  private static final String FILE_ORIGIN = "http://file.invalid";

  /** A very long base, repeated in every link, would make a small page fill the memory. */
  private static final int MAX_TOTAL_CHARS = 32 << 20;

  private final PageTree tree;
  private final @Nullable HttpUrl base;
  private final String page;
  private final boolean local;
  private final Map<String, String> resolved = new HashMap<>();
  private long chars;

  public LinkResolver(String url, PageTree tree) {
    this.tree = tree;
    local = url.startsWith("file:");
    HttpUrl own = HttpUrl.parse(local ? url.replaceFirst("^file:(//[^/]*)?", FILE_ORIGIN) : url);
    page = own == null ? url : toText(WebUrls.withoutFragment(own));
    base =
        tree.withTag("base").stream()
            .filter(tag -> tag.hasAttribute("href"))
            .findFirst()
            .map(tag -> resolve(own, tag.attribute("href")))
            .orElse(own);
  }

  private static @Nullable HttpUrl resolve(@Nullable HttpUrl from, String reference) {
    String cleaned = reference.replace("\n", "").replace("\t", "").replace("\r", "");
    return WebUrls.resolve(from, cleaned);
  }

  private String toText(@Nullable HttpUrl url) {
    String text = url == null ? "" : SessionIds.strip(url.toString());
    return local && text.startsWith(FILE_ORIGIN + "/")
        ? "file://" + text.substring(FILE_ORIGIN.length())
        : text;
  }

  /** Returns the page's own URL, without a fragment. */
  public String page() {
    return page;
  }

  /** Returns the absolute URL with its fragment, or "" if it is not a web page or a file. */
  public String absolute(String reference) {
    int hash = reference.indexOf('#');
    String document = resolveWithinLimit(hash < 0 ? reference : reference.substring(0, hash));
    return hash < 0 || document.isEmpty() || hash == reference.length() - 1
        ? document
        : document + HtmlWhitespace.collapse(reference.substring(hash)).replace(" ", "%20");
  }

  /** Like {@link #absolute}, but drops the fragment unless it is a client-side route. */
  public String target(String reference) {
    String url = absolute(reference);
    int hash = url.indexOf('#');
    return hash >= 0 && tree.withId(url.substring(hash + 1)).isPresent()
        ? url.substring(0, hash)
        : UrlFragment.withoutAnchor(url);
  }

  /** Returns a warning if the size limit left some links unresolved. */
  public Optional<String> warning() {
    String warning = "The page's addresses come to over %s MB; further links kept only their text.";
    return chars > MAX_TOTAL_CHARS
        ? Optional.of(warning.formatted(MAX_TOTAL_CHARS >> 20))
        : Optional.empty();
  }

  private String resolveWithinLimit(String reference) {
    if (chars > MAX_TOTAL_CHARS) {
      return "";
    }
    String document = resolved.computeIfAbsent(reference, key -> toText(resolve(base, key)));
    chars += document.length();
    return document;
  }
}
