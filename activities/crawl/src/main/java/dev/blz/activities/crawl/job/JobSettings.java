package dev.blz.activities.crawl.job;

import dev.blz.library.settings.Setting;
import dev.blz.library.settings.ValueSyntax;
import java.time.Duration;
import java.util.List;

/** The settings of jobs. */
public final class JobSettings {
  /** A run that continues another uses a few dozen events before it does any work. */
  private static final int MIN_HISTORY_LIMIT = 100;

  public static final Setting<Integer> MAX_ACTIVE =
      Setting.count("jobs.max_active", 1, "How many jobs run at once; the others queue");
  public static final Setting<Integer> ACTIVE_PACKAGES =
      Setting.count("jobs.active_packages", 4, "How many packages `blz deps` reads at once");
  public static final Setting<Duration> KEEP_FINISHED =
      Setting.duration(
          "jobs.keep_finished", "24h", "How long a finished job stays listed, and resumable");
  public static final Setting<Long> MIN_FREE_SPACE =
      Setting.size(
          "jobs.min_free_space", "64MB", "Jobs pause while the library's disk has less free");
  public static final Setting<Duration> OUTAGE_TIMEOUT =
      Setting.duration(
          "jobs.outage_patience",
          "10m",
          "How long a command waits on a job that an outage has paused");
  public static final Setting<Integer> HISTORY_LIMIT =
      new Setting<>(
          "jobs.history_limit",
          "4000",
          "The events after which a workflow continues as new",
          JobSettings::historyLimit,
          false);
  public static final Setting<Integer> SCRAPE_SLOTS =
      Setting.count(
          "jobs.scrape_slots", 128, "How many scrapes one worker of a cluster takes at once");

  public static final List<Setting<?>> ALL =
      List.of(
          MAX_ACTIVE,
          ACTIVE_PACKAGES,
          KEEP_FINISHED,
          MIN_FREE_SPACE,
          OUTAGE_TIMEOUT,
          HISTORY_LIMIT,
          SCRAPE_SLOTS);

  private JobSettings() {}

  private static int historyLimit(String text) {
    int events = ValueSyntax.count(text);
    if (events < MIN_HISTORY_LIMIT) {
      throw new IllegalArgumentException("Give at least " + MIN_HISTORY_LIMIT + ".");
    }
    return events;
  }
}
