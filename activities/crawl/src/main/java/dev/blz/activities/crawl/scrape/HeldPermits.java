package dev.blz.activities.crawl.scrape;

import dev.blz.activities.fetch.pacing.HostThrottle;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/** The request permits that scrapes hold, and when each was last renewed. */
public final class HeldPermits {
  static final Duration RENEW_EVERY = Duration.ofSeconds(2);
  private static final Duration EXPIRE_AFTER = Duration.ofSeconds(7);

  private final Map<Long, Held> held = new ConcurrentHashMap<>();

  /** Starts at random, so that an id from before a restart releases nobody else's permit. */
  private final AtomicLong ids = new AtomicLong(ThreadLocalRandom.current().nextLong(1L << 50));

  private final Clock clock;

  private record Held(HostThrottle throttle, Instant renewed) {}

  public HeldPermits(Clock clock) {
    this.clock = clock;
  }

  long add(HostThrottle throttle) {
    long permit = ids.incrementAndGet();
    held.put(permit, new Held(throttle, clock.instant()));
    return permit;
  }

  void renew(long permit) {
    held.computeIfPresent(permit, (id, old) -> new Held(old.throttle(), clock.instant()));
  }

  void release(long permit) {
    Held released = held.remove(permit);
    if (released != null) {
      released.throttle().release();
    }
  }

  /** Frees the permits of workers that have stopped renewing them. */
  public void releaseExpired() {
    Instant cutoff = clock.instant().minus(EXPIRE_AFTER);
    held.forEach(
        (permit, holder) -> {
          if (holder.renewed().isBefore(cutoff)) {
            release(permit);
          }
        });
  }
}
