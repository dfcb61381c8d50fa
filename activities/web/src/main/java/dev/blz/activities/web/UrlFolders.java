package dev.blz.activities.web;

import java.util.List;
import java.util.stream.IntStream;
import okhttp3.HttpUrl;

/** Cuts URLs back to their folders, keeping their spelling. */
public final class UrlFolders {
  private UrlFolders() {}

  /** The folder that the first {@code count} segments name. */
  public static String of(HttpUrl url, int count) {
    HttpUrl.Builder folder = url.newBuilder().encodedPath("/").query(null).fragment(null);
    url.encodedPathSegments().stream()
        .filter(name -> !name.isEmpty())
        .limit(count)
        .forEach(folder::addEncodedPathSegment);
    return folder.addPathSegment("").toString();
  }

  /** The folder that a file is in. */
  public static String around(String url) {
    return of(HttpUrl.get(url), NormalizedUrl.of(url).folders());
  }

  /** A folder and those above it, nearest first. */
  public static List<String> upFrom(String folder) {
    HttpUrl url = HttpUrl.get(folder);
    int depth = NormalizedUrl.of(url).segments().size();
    return IntStream.rangeClosed(0, depth).mapToObj(up -> of(url, depth - up)).toList();
  }
}
