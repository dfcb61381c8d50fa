package dev.blz.activities.web;

import java.util.List;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Resolves URLs and replaces their parts. */
public final class WebUrls {
  private WebUrls() {}

  /**
   * Resolves a reference as a browser does. Returns null unless the result is an http or https URL
   * that can be stored as text and parsed again.
   */
  public static @Nullable HttpUrl resolve(@Nullable HttpUrl base, String reference) {
    HttpUrl url = base == null ? HttpUrl.parse(reference) : base.resolve(reference);
    // OkHttp accepts some international hosts whose Punycode it then rejects or reads differently.
    return url == null || !url.host().contains("xn--") || hostRoundTrips(url) ? url : null;
  }

  /** The valid absolute URLs among some texts, each once. */
  public static List<String> distinctValid(Stream<String> texts) {
    return texts
        .flatMap(text -> Stream.ofNullable(resolve(null, text)))
        .map(HttpUrl::toString)
        .distinct()
        .toList();
  }

  public static HttpUrl withoutFragment(HttpUrl url) {
    return url.newBuilder().fragment(null).build();
  }

  /** The URL with the scheme, host and port of {@code origin}. */
  public static String onOriginOf(String origin, String url) {
    HttpUrl other = HttpUrl.get(origin);
    return HttpUrl.get(url)
        .newBuilder()
        .scheme(other.scheme())
        .host(other.host())
        .port(other.port())
        .toString();
  }

  public static String hostWithoutWww(HttpUrl url) {
    return url.host().startsWith("www.") ? url.host().substring(4) : url.host();
  }

  private static boolean hostRoundTrips(HttpUrl url) {
    HttpUrl reparsed = HttpUrl.parse(url.toString());
    return reparsed != null && reparsed.host().equals(url.host());
  }
}
