package dev.blz.activities.fetch.pacing;

import dev.blz.activities.fetch.Pacer;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import okhttp3.HttpUrl;

/** One gate a host, shared by all of a library's jobs and workers. */
public final class HostThrottles {
  private final Map<String, HostThrottle> gates = new ConcurrentHashMap<>();
  private final Clock clock;

  public HostThrottles(Clock clock) {
    this.clock = clock;
  }

  public HostThrottle of(String url) {
    HttpUrl parsed = HttpUrl.parse(url);
    return gates.computeIfAbsent(
        parsed == null ? "" : parsed.host() + ":" + parsed.port(), host -> new HostThrottle(clock));
  }

  /** Has every waiting request ask again whether it is wanted. */
  public void wakeAll() {
    gates.values().forEach(HostThrottle::wake);
  }

  /** A pacer for requests that must be made, however long the host has to be waited for. */
  public Pacer patient(HostThrottle.Manners manners) {
    return url -> {
      HostThrottle gate = of(url.toString());
      try {
        while (!gate.enter(manners, () -> false, () -> true)) {
          Thread.sleep(500);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new PermitDeniedException();
      }
      return gate::leave;
    };
  }
}
