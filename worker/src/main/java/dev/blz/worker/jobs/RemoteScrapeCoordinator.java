package dev.blz.worker.jobs;

import dev.blz.activities.crawl.scrape.ScrapeCoordinator;
import dev.blz.activities.fetch.pacing.PermitDeniedException;
import dev.blz.library.concurrent.Polling;
import dev.blz.worker.http.WorkerUnreachableException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.time.Duration;

/** Wraps the RPC client of a coordinator, so that its failures never count against a page. */
final class RemoteScrapeCoordinator {
  private static final Duration PAUSE_WHEN_UNREACHABLE = Duration.ofSeconds(1);

  private RemoteScrapeCoordinator() {}

  /** A page is requeued while the coordinator is unreachable, and retried if a call fails. */
  static ScrapeCoordinator of(ScrapeCoordinator remote) {
    InvocationHandler handler =
        (proxy, method, arguments) -> {
          try {
            return method.invoke(remote, arguments);
          } catch (InvocationTargetException e) {
            if (e.getCause() instanceof WorkerUnreachableException) {
              Polling.sleep(PAUSE_WHEN_UNREACHABLE);
              throw new PermitDeniedException();
            }
            throw new UncheckedIOException(new IOException(e.getCause()));
          }
        };
    return (ScrapeCoordinator)
        Proxy.newProxyInstance(
            ScrapeCoordinator.class.getClassLoader(),
            new Class<?>[] {ScrapeCoordinator.class},
            handler);
  }
}
