package dev.blz.activities.discovery.frontier;

import dev.blz.library.jobs.SkippedUrl;
import dev.blz.library.source.Selection;
import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A local site, with helpers to fill it and to crawl it. */
public abstract class SiteFixture {
  protected final LocalSite site = new LocalSite();
  private final List<TestCrawl> crawls = new ArrayList<>();

  @TempDir protected Path scratch;

  @AfterEach
  void stopSite() {
    crawls.forEach(TestCrawl::close);
    site.close();
  }

  protected TestCrawl at(String path) {
    return at(site.url(path), okhttp3.Dns.SYSTEM);
  }

  protected TestCrawl at(String url, okhttp3.Dns resolver) {
    TestCrawl crawl = new TestCrawl(url, scratch, Map.of(), resolver);
    crawls.add(crawl);
    return crawl;
  }

  /** Serves a page of its own text, with the links in its navigation. */
  protected void page(String path, String... links) {
    site.serve(path, html(path, links));
  }

  protected void pages(String... paths) {
    Arrays.stream(paths).forEach(this::page);
  }

  /** Serves a page with the links in its text. */
  protected void article(String path, String... links) {
    String anchors =
        Arrays.stream(links)
            .map(link -> "<a href='" + link + "'>this</a>")
            .collect(Collectors.joining(" and "));
    site.serve(
        path,
        LocalSite.page(
            "On " + path, "To learn more about the subject, read " + anchors + " with care."));
  }

  protected static String html(String subject, String... links) {
    return LocalSite.page("On " + subject, "All there is to know about " + subject + ".", links);
  }

  protected void redirect(String path, String target) {
    site.route(path, request -> Reply.redirect(target));
  }

  protected void status(String path, int status) {
    site.route(path, request -> Reply.status(status));
  }

  protected void sitemap(String path, String... paths) {
    site.serve(path, urlset(Arrays.stream(paths).map(site::url).toArray(String[]::new)));
  }

  protected static String urlset(String... urls) {
    return Arrays.stream(urls)
        .map(url -> "<url><loc>" + url + "</loc><lastmod>2026-01-02</lastmod></url>")
        .collect(
            Collectors.joining(
                "", "<urlset xmlns='http://www.sitemaps.org/schemas/sitemap/0.9'>", "</urlset>"));
  }

  protected void index(String path, String... links) {
    site.serve(
        path,
        Arrays.stream(links)
            .map(link -> "- [On " + link + "](" + link + ")\n")
            .collect(Collectors.joining("", "# Acme\n\n> Tools.\n\n## Docs\n\n", "")));
  }

  protected List<String> kept(Frontier frontier) {
    return frontier.pages().stream().map(page -> path(page.url())).toList();
  }

  protected List<String> crawl(String path) {
    return kept(at(path).crawl());
  }

  protected Map<String, String> skipped(Frontier frontier) {
    return frontier.skipped().stream()
        .collect(Collectors.toMap(skip -> path(skip.url()), SkippedUrl::reason));
  }

  protected List<String> failed(Frontier frontier) {
    return frontier.failed().stream().map(failure -> path(failure.url())).toList();
  }

  /** Each group as its id, its count, and whether it is kept. */
  protected static List<String> groups(Frontier frontier) {
    return frontier.groups().stream()
        .map(group -> group.id() + " " + group.count() + (group.kept() ? " kept" : " skipped"))
        .toList();
  }

  protected String path(String url) {
    return url.replace(site.url(""), "");
  }

  protected static Selection selection(int limit, int depth) {
    return new Selection(List.of(), List.of(), Map.of(), limit, depth, false);
  }

  protected static Selection globs(List<String> include, List<String> exclude) {
    return new Selection(include, exclude, Map.of(), 500, 5, false);
  }

  protected static Selection switching(String group, boolean on) {
    return new Selection(List.of(), List.of(), Map.of(group, on), 500, 5, false);
  }

  protected static Selection expanding() {
    return new Selection(List.of(), List.of(), Map.of(), 500, 5, true);
  }
}
