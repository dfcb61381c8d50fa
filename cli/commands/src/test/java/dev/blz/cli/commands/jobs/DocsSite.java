package dev.blz.cli.commands.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.blz.testkit.LocalSite;
import dev.blz.testkit.LocalSite.Reply;
import dev.blz.testkit.LocalSite.Request;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A generated docs site that a test can edit, slow down and hold still. */
final class DocsSite implements AutoCloseable {
  enum Sitemap {
    NONE,
    HONEST,
    DATES,
    EVERY_DEPLOY,
    EMPTY
  }

  private record Doc(String text, int edition) {}

  final LocalSite http = new LocalSite();
  private final NavigableMap<String, Doc> docs = new java.util.concurrent.ConcurrentSkipListMap<>();
  private final Map<String, String> moves = new ConcurrentHashMap<>();
  private final AtomicInteger editions = new AtomicInteger();
  private final AtomicInteger inFlight = new AtomicInteger();
  final AtomicInteger mostInFlight = new AtomicInteger();
  volatile Sitemap sitemap = Sitemap.NONE;
  volatile boolean etags;
  volatile int deploy;
  volatile int delayMillis;
  private volatile Semaphore passes;

  /** Pages {@code /docs/p000} and on, which {@code /docs/} lists. */
  DocsSite(int pages) {
    IntStream.range(0, pages)
        .forEach(number -> write(path(number), "Topic " + word(number) + " is explained here."));
    http.otherwise(this::answer);
  }

  static String path(int number) {
    return "/docs/p%03d".formatted(number);
  }

  /** A word that only that page has. */
  static String word(int number) {
    return "zq"
        + Integer.toString(26 * 26 * 26 + number, 26)
            .chars()
            .mapToObj(digit -> Character.toString('a' + Character.digit(digit, 26)))
            .collect(Collectors.joining())
        + "x";
  }

  String url() {
    return http.url("/docs/");
  }

  List<String> paths() {
    return List.copyOf(docs.keySet());
  }

  void write(String path, String text) {
    moves.remove(path);
    docs.put(path, new Doc(text, editions.incrementAndGet()));
  }

  void delete(String path) {
    docs.remove(path);
  }

  void move(String from, String to) {
    write(to, docs.remove(from).text());
    moves.put(from, to);
  }

  /** Serves that many more pages, and then keeps every request for one waiting. */
  void holdAfter(int pages) {
    passes = new Semaphore(pages, true);
  }

  void release() {
    Semaphore held = passes;
    passes = null;
    if (held != null) {
      held.release(100_000);
    }
  }

  void awaitHeld() {
    await().atMost(Installation.PATIENCE).until(() -> passes.hasQueuedThreads());
  }

  /** The GETs of pages other than the front one, in order. */
  List<String> pageGets() {
    return http.requestedPaths().stream().filter(path -> path.matches("/docs/[pn]\\d+")).toList();
  }

  private Reply answer(Request request) {
    mostInFlight.accumulateAndGet(inFlight.incrementAndGet(), Math::max);
    try {
      Semaphore held = passes;
      if (held != null && docs.containsKey(request.path())) {
        held.acquire();
      }
      Thread.sleep(delayMillis);
      return content(request);
    } catch (InterruptedException stopping) {
      return Reply.reset();
    } finally {
      inFlight.decrementAndGet();
    }
  }

  private Reply content(Request request) {
    String path = request.path();
    if (path.equals("/sitemap.xml") && sitemap != Sitemap.NONE) {
      return Reply.ok("application/xml", sitemapXml().getBytes(UTF_8));
    }
    if (moves.containsKey(path)) {
      return Reply.redirect(moves.get(path));
    }
    Doc doc = docs.get(path);
    if (doc == null && !path.equals("/docs/")) {
      return Reply.status(404);
    }
    String html =
        doc == null
            ? LocalSite.page(
                "Manual", "Welcome to the manual.", docs.keySet().toArray(String[]::new))
            : LocalSite.page("Page " + path.substring("/docs/".length()), doc.text(), "/docs/");
    String etag = "\"" + html.hashCode() + "-" + deploy + "\"";
    if (!etags) {
      return Reply.html(html);
    }
    return (etag.equals(request.headers().get("If-None-Match"))
            ? Reply.status(304)
            : Reply.html(html))
        .with("ETag", etag);
  }

  private String sitemapXml() {
    String front = entry("/docs/", Math.floorMod(docs.keySet().hashCode(), 1_000_000));
    String rest =
        docs.entrySet().stream()
            .map(doc -> entry(doc.getKey(), doc.getValue().edition()))
            .collect(Collectors.joining());
    return "<urlset xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">"
        + (sitemap == Sitemap.EMPTY ? "" : front + rest)
        + "</urlset>";
  }

  private String entry(String path, int edition) {
    Instant base = Instant.parse("2025-03-01T08:00:00Z");
    String lastmod =
        switch (sitemap) {
          case HONEST -> base.plusSeconds(edition).toString();
          case EVERY_DEPLOY -> base.plusSeconds(deploy).toString();
          case DATES -> "2025-03-01";
          default -> base.toString();
        };
    return "<url><loc>" + http.url(path) + "</loc><lastmod>" + lastmod + "</lastmod></url>";
  }

  @Override
  public void close() {
    release();
    http.close();
  }
}
