package dev.blz.activities.web;

import java.util.List;
import java.util.stream.IntStream;
import okhttp3.HttpUrl;

/** Shortens URLs to their folders, keeping their original spelling. */
public final class UrlFolders {
  private UrlFolders() {}

  /** The folder made of the first {@code count} path segments. */
  public static String of(HttpUrl url, int count) {
    HttpUrl.Builder folder = url.newBuilder().encodedPath("/").query(null).fragment(null);
    url.encodedPathSegments().stream()
        .filter(name -> !name.isEmpty())
        .limit(count)
        .forEach(folder::addEncodedPathSegment);
    return folder.addPathSegment("").toString();
  }

  /** The folder that contains a file. For a folder's URL, it is that folder. */
  public static String containing(String url) {
    return of(HttpUrl.get(url), NormalizedUrl.of(url).folderCount());
  }

  /** A folder and its ancestors, nearest first. */
  public static List<String> withAncestors(String folder) {
    HttpUrl url = HttpUrl.get(folder);
    int depth = NormalizedUrl.of(url).segments().size();
    return IntStream.rangeClosed(0, depth).mapToObj(up -> of(url, depth - up)).toList();
  }
}
