package dev.blz.activities.discovery.classify;

import dev.blz.activities.discovery.scope.Scope;
import dev.blz.activities.web.NormalizedUrl;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;

/**
 * Keeps a crawl in one version of a site that selects it by a query parameter. That is the start
 * page's version if it names one. Otherwise each page is taken in the first version that is seen,
 * which also leaves out the old revisions of a wiki.
 */
public final class VersionParameters {
  private static final Pattern PARAMETER =
      Pattern.compile(
          "(?i)(?:(?:api-|page)?version|ver|v|rev|revision)=(?:v?\\d++(?:[._-]\\w++)*+|latest|stable|current|next)"
              + "|view=[a-z-]++\\d[\\w.-]*+");

  /** On such a page, a version is the subject. */
  private static final Pattern RELEASE_NOTES =
      Pattern.compile("(?i)release(s|[-_]?notes)?|changelog|whats-?new");

  private final Optional<String> pinned;

  /** The first version parameter, or an empty string, by the key of the page without it. */
  private final Map<String, String> firstSeen = new HashMap<>();

  public VersionParameters(Scope scope) {
    pinned =
        scope.entries().stream()
            .limit(1)
            .map(NormalizedUrl::of)
            .flatMap(seed -> parameterOf(seed).stream())
            .findFirst();
  }

  public boolean isPinned() {
    return pinned.isPresent();
  }

  /** Adds the start page's version to a link that names none, and so would lead to the default. */
  public String pin(String url) {
    HttpUrl parsed = pinned.isEmpty() ? null : HttpUrl.parse(url);
    if (parsed == null) {
      return url;
    }
    String[] parameter = pinned.orElseThrow().split("=", 2);
    return parsed.queryParameterNames().contains(parameter[0])
        ? url
        : parsed.newBuilder().addQueryParameter(parameter[0], parameter[1]).toString();
  }

  /** A page without the parameter is the current one, so it goes before the others of its batch. */
  void observe(List<NormalizedUrl> urls) {
    urls.stream()
        .filter(url -> parameterOf(url).isEmpty())
        .forEach(url -> firstSeen.putIfAbsent(url.pageKey(), ""));
    urls.forEach(
        url -> parameterOf(url).ifPresent(own -> firstSeen.putIfAbsent(keyWithout(url, own), own)));
  }

  Optional<UrlClassification> classify(NormalizedUrl url) {
    return parameterOf(url)
        .filter(own -> isPinned() || !RELEASE_NOTES.matcher(url.stem()).matches())
        .filter(
            own ->
                !own.equals(
                    pinned.orElseGet(() -> firstSeen.getOrDefault(keyWithout(url, own), own))))
        .map(own -> UrlClassification.certain(UrlGroup.VERSIONS, own));
  }

  private static Optional<String> parameterOf(NormalizedUrl url) {
    return url.query().stream().filter(PARAMETER.asMatchPredicate()).findFirst();
  }

  private static String keyWithout(NormalizedUrl url, String parameter) {
    List<String> rest = url.query().stream().filter(other -> !other.equals(parameter)).toList();
    return new NormalizedUrl(url.site(), url.segments(), url.folder(), rest, url.route()).pageKey();
  }
}
