package dev.blz.activities.pace;

import dev.blz.activities.fetch.Pacer;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import okhttp3.HttpUrl;

/** One gate a host, shared by all of a library's jobs and workers. */
public final class HostGates {
  private final Map<String, HostGate> gates = new ConcurrentHashMap<>();
  private final Clock clock;

  public HostGates(Clock clock) {
    this.clock = clock;
  }

  public HostGate of(String url) {
    HttpUrl parsed = HttpUrl.parse(url);
    return gates.computeIfAbsent(
        parsed == null ? "" : parsed.host() + ":" + parsed.port(), host -> new HostGate(clock));
  }

  /** Has every waiting request ask again whether it is wanted. */
  public void wakeAll() {
    gates.values().forEach(HostGate::wake);
  }

  /** A pacer for requests that must be made, however long the host has to be waited for. */
  public Pacer patient(HostGate.Manners manners) {
    return url -> {
      HostGate gate = of(url.toString());
      try {
        while (!gate.enter(manners, () -> false, () -> true)) {
          Thread.sleep(500);
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new NoTurnException();
      }
      return gate::leave;
    };
  }
}
