package dev.blz.activities.fetch.pacing;

import dev.blz.activities.fetch.Pacer;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import okhttp3.HttpUrl;

/** One throttle for each host and port, shared by all of a library's jobs and workers. */
public final class HostThrottles {
  private final Map<String, HostThrottle> throttles = new ConcurrentHashMap<>();
  private final Clock clock;

  public HostThrottles(Clock clock) {
    this.clock = clock;
  }

  public HostThrottle forUrl(String url) {
    HttpUrl parsed = HttpUrl.parse(url);
    return throttles.computeIfAbsent(
        parsed == null ? "" : parsed.host() + ":" + parsed.port(), host -> new HostThrottle(clock));
  }

  /** Makes every waiting request check again whether it is still wanted. */
  public void wakeAll() {
    throttles.values().forEach(HostThrottle::wakeWaiters);
  }

  /** A pacer that waits however long the host is blocked, for requests that cannot be deferred. */
  public Pacer blockingPacer(HostThrottle.Politeness politeness) {
    return url -> {
      HostThrottle throttle = forUrl(url.toString());
      try {
        while (!throttle.acquire(politeness, () -> false, () -> true)) {
          Thread.sleep(500);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new PermitDeniedException();
      }
      return throttle::release;
    };
  }
}
