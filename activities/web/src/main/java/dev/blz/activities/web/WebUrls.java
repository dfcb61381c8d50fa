package dev.blz.activities.web;

import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Turns a site's text into a URL that can be stored as text and parsed again. */
public final class WebUrls {
  private WebUrls() {}

  /** Resolves a reference as a browser does; null unless it gives an http or https URL. */
  public static @Nullable HttpUrl resolve(@Nullable HttpUrl base, String reference) {
    HttpUrl url = base == null ? HttpUrl.parse(reference) : base.resolve(reference);
    // OkHttp accepts some international hosts whose Punycode it then refuses or reads as another.
    boolean stable = url == null || !url.host().contains("xn--") || keepsItsHost(url);
    return stable ? url : null;
  }

  private static boolean keepsItsHost(HttpUrl url) {
    HttpUrl again = HttpUrl.parse(url.toString());
    return again != null && again.host().equals(url.host());
  }
}
