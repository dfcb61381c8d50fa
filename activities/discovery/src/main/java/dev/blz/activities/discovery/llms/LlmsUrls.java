package dev.blz.activities.discovery.llms;

import dev.blz.activities.discovery.probe.SiteClient;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.web.WebUrls;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;

/** The URLs at which to look for llms.txt and llms-full.txt, the likeliest first. */
public record LlmsUrls(List<String> indexes, List<String> fullTexts) {
  public static final LlmsUrls NONE = new LlmsUrls(List.of(), List.of());

  static final String INDEX_NAME = "llms.txt";
  private static final String FULL_TEXT_NAME = "llms-full.txt";
  private static final Pattern LINK_HEADER_VALUE = Pattern.compile("<([^>]+)>([^<]*)");

  public static LlmsUrls in(List<String> folders) {
    return new LlmsUrls(
        folders.stream().map(folder -> folder + INDEX_NAME).toList(),
        folders.stream().map(folder -> folder + FULL_TEXT_NAME).toList());
  }

  /** The URLs in a response's {@code Link} and {@code X-Llms-Txt} headers. */
  public static LlmsUrls fromHeaders(FetchResult.Response response) {
    Stream<String> linked =
        response.headers().values("Link").stream()
            .flatMap(header -> LINK_HEADER_VALUE.matcher(header).results())
            .filter(link -> link.group().contains("llms"))
            .map(link -> link.group(1));
    List<String> urls =
        Stream.concat(linked, response.headers().values("X-Llms-Txt").stream())
            .map(reference -> WebUrls.resolve(HttpUrl.get(response.url()), reference))
            .filter(Objects::nonNull)
            .flatMap(url -> SiteClient.urlsToTry(url.toString(), response.url()).stream())
            .toList();
    return new LlmsUrls(
        urls.stream().filter(url -> !url.contains("full")).toList(),
        urls.stream().filter(url -> url.contains("full")).toList());
  }

  public LlmsUrls then(LlmsUrls more) {
    return new LlmsUrls(union(indexes, more.indexes), union(fullTexts, more.fullTexts));
  }

  boolean contains(String url) {
    return indexes.contains(url) || fullTexts.contains(url);
  }

  private static List<String> union(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }
}
