package dev.blz.worker.jobs;

import dev.blz.activities.crawl.scrape.ScrapeDesk;
import dev.blz.activities.fetch.pacing.PermitDeniedException;
import dev.blz.worker.engine.Polling;
import dev.blz.worker.http.WorkerUnreachableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;

/** The desk of a library on another machine, whose absence must never count against a page. */
final class RemoteScrapeCoordinator {
  private static final Duration PAUSE_WHEN_UNREACHABLE = Duration.ofSeconds(1);

  private RemoteScrapeCoordinator() {}

  /** A page is given back while the desk cannot be reached, and tried again if the desk fails. */
  static ScrapeDesk of(ScrapeDesk remote) {
    java.lang.reflect.InvocationHandler handler =
        (proxy, method, arguments) -> {
          try {
            return method.invoke(remote, arguments);
          } catch (java.lang.reflect.InvocationTargetException e) {
            if (e.getCause() instanceof WorkerUnreachableException) {
              Polling.forTime(PAUSE_WHEN_UNREACHABLE);
              throw new PermitDeniedException();
            }
            throw new UncheckedIOException(new IOException(e.getCause()));
          }
        };
    return (ScrapeDesk)
        java.lang.reflect.Proxy.newProxyInstance(
            ScrapeDesk.class.getClassLoader(), new Class<?>[] {ScrapeDesk.class}, handler);
  }
}
