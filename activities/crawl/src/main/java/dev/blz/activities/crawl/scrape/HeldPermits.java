package dev.blz.activities.crawl.scrape;

import dev.blz.activities.fetch.pacing.HostThrottle;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;

/** The turns that scrapes hold at the gates, and when each was last heard of. */
final class HeldPermits {
  static final Duration RENEW_EVERY = Duration.ofSeconds(2);
  private static final Duration LAPSE_AFTER = Duration.ofSeconds(7);

  private final Map<Long, Held> held = new ConcurrentHashMap<>();

  /** Random, so that a number from before a restart ends nobody else's turn. */
  private final AtomicLong numbers = new AtomicLong(ThreadLocalRandom.current().nextLong(1L << 50));

  private final Clock clock;

  private record Held(HostThrottle gate, Instant renewed) {}

  HeldPermits(Clock clock) {
    this.clock = clock;
  }

  long add(HostThrottle gate) {
    long turn = numbers.incrementAndGet();
    held.put(turn, new Held(gate, clock.instant()));
    return turn;
  }

  void renew(long turn) {
    held.computeIfPresent(turn, (number, old) -> new Held(old.gate(), clock.instant()));
  }

  void end(long turn) {
    Held ended = held.remove(turn);
    if (ended != null) {
      ended.gate().leave();
    }
  }

  void endLapsed() {
    Instant cutoff = clock.instant().minus(LAPSE_AFTER);
    held.forEach(
        (turn, holder) -> {
          if (holder.renewed().isBefore(cutoff)) {
            end(turn);
          }
        });
  }
}
