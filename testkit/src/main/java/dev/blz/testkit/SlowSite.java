package dev.blz.testkit;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A docs site with a sitemap, whose responses can be delayed. */
public final class SlowSite implements AutoCloseable {
  public final LocalSite site = new LocalSite();
  private Duration delay = Duration.ZERO;

  public SlowSite(int pages) {
    String[] paths = IntStream.range(0, pages).mapToObj(SlowSite::path).toArray(String[]::new);
    site.serve("/docs/", LocalSite.page("Acme", "Welcome to the manual of the Acme queue.", paths));
    IntStream.range(0, pages)
        .forEach(
            page -> rewrite(page, "The option widget" + page + "x sets how the queue behaves."));
    site.serve(
        "/sitemap.xml",
        Stream.of(paths)
            .map(path -> "<url><loc>" + site.url(path) + "</loc></url>")
            .collect(
                Collectors.joining(
                    "",
                    "<urlset xmlns=\"http://www.sitemaps.org/schemas/sitemap/0.9\">",
                    "</urlset>")));
    site.intercept(
        request -> {
          awaitDelay();
          return Optional.empty();
        });
  }

  public static String path(int page) {
    return "/docs/page-%03d".formatted(page);
  }

  public String url() {
    return site.url("/docs/");
  }

  public void rewrite(int page, String text) {
    site.serve(path(page), LocalSite.page("Topic " + page, text));
  }

  /** Changing the delay releases the requests that are waiting. */
  public synchronized void delayEach(Duration time) {
    delay = time;
    notifyAll();
  }

  private synchronized void awaitDelay() {
    Duration initial = delay;
    long deadline = System.nanoTime() + initial.toNanos();
    try {
      while (delay.equals(initial) && deadline - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    site.close();
  }
}
