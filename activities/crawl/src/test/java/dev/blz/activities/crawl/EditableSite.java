package dev.blz.activities.crawl;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.testkit.LocalSite.Request;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A docs site on loopback: {@code /docs/} links to {@code /docs/p00} and the pages after it. */
final class EditableSite implements AutoCloseable {
  private record Version(String text, int edit) {}

  final LocalSite http = new LocalSite();
  private final Map<String, Version> pages = new ConcurrentSkipListMap<>();
  private int edits;
  volatile boolean hasSitemap;
  volatile boolean hasEtags;

  EditableSite(int pageCount) {
    IntStream.range(0, pageCount).forEach(page -> write(page, "Topic " + page + " is explained."));
    http.otherwise(this::reply);
  }

  static String path(int page) {
    return "/docs/p%02d".formatted(page);
  }

  String home() {
    return http.url("/docs/");
  }

  String url(int page) {
    return http.url(path(page));
  }

  void write(int page, String text) {
    pages.put(path(page), new Version(text, ++edits));
  }

  /** Changes the page, but not its {@code lastmod}. */
  void writeWithoutLastmod(int page, String text) {
    pages.compute(path(page), (path, old) -> new Version(text, old.edit()));
  }

  void delete(int page) {
    pages.remove(path(page));
  }

  void fail(int page, Reply reply) {
    http.route(path(page), request -> reply);
  }

  void repair(int page) {
    http.remove(path(page));
  }

  void setDown(boolean down) {
    http.intercept(request -> down ? Optional.of(Reply.status(502)) : Optional.empty());
  }

  /** The paths of the numbered pages that were requested with this method, in order. */
  List<String> requests(String method) {
    return http.requests().stream()
        .filter(request -> request.method().equals(method))
        .map(Request::path)
        .filter(path -> path.matches("/docs/p\\d+"))
        .toList();
  }

  private Reply reply(Request request) {
    String path = request.path();
    if (path.equals("/sitemap.xml") && hasSitemap) {
      return Reply.ok("application/xml", sitemap().getBytes(UTF_8));
    }
    Version page = pages.get(path);
    if (page == null && !path.equals("/docs/")) {
      return Reply.status(404);
    }
    String html =
        page == null
            ? LocalSite.page("Manual", "Welcome.", pages.keySet().toArray(String[]::new))
            : LocalSite.page("Page " + path, page.text(), "/docs/");
    if (!hasEtags) {
      return Reply.html(html);
    }
    String etag = "\"" + html.hashCode() + "\"";
    boolean unchanged = etag.equals(request.headers().get("If-None-Match"));
    return (unchanged ? Reply.status(304) : Reply.html(html)).with("ETag", etag);
  }

  private String sitemap() {
    return pages.entrySet().stream()
        .map(page -> sitemapEntry(page.getKey(), page.getValue().edit()))
        .collect(
            Collectors.joining(
                "",
                "<urlset xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">"
                    + sitemapEntry("/docs/", 0),
                "</urlset>"));
  }

  private String sitemapEntry(String path, int edit) {
    return "<url><loc>%s</loc><lastmod>%s</lastmod></url>"
        .formatted(http.url(path), Instant.parse("2025-03-01T08:00:00Z").plusSeconds(edit));
  }

  @Override
  public void close() {
    http.close();
  }
}
