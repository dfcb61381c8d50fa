package dev.blz.activities.discovery.llms;

import dev.blz.activities.convert.llms.LlmsTxt;
import dev.blz.activities.discovery.probe.SiteClient;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.web.WebUrls;
import java.util.ArrayList;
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
    List<String> indexes = new ArrayList<>(response.headers().values("X-Llms-Txt"));
    List<String> fullTexts = new ArrayList<>();
    response.headers().values("Link").stream()
        .flatMap(header -> LINK_HEADER_VALUE.matcher(header).results())
        .filter(link -> link.group().contains("llms"))
        .forEach(
            link -> (link.group(2).contains("llms-full") ? fullTexts : indexes).add(link.group(1)));
    List<String> unnamed = resolve(indexes, response.url());
    return new LlmsUrls(
        unnamed.stream().filter(url -> !LlmsTxt.isFullTextUrl(url)).toList(),
        union(
            resolve(fullTexts, response.url()),
            unnamed.stream().filter(LlmsTxt::isFullTextUrl).toList()));
  }

  private static List<String> resolve(List<String> references, String base) {
    return references.stream()
        .map(reference -> WebUrls.resolve(HttpUrl.get(base), reference))
        .filter(Objects::nonNull)
        .flatMap(url -> SiteClient.urlsToTry(url.toString(), base).stream())
        .toList();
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
