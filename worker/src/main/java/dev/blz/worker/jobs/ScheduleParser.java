package dev.blz.worker.jobs;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.ValueSyntax;
import io.temporal.client.schedules.ScheduleIntervalSpec;
import io.temporal.client.schedules.ScheduleSpec;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a schedule as users write it: a cron expression in local time, or an interval. */
final class ScheduleParser {
  private static final Pattern INTERVAL =
      Pattern.compile("(?i)(?:@?every\\s+)?(\\d[\\d.]*\\s?[a-z]+)");

  /** Spreads out the syncs of many users, who tend to pick the same round times. */
  private static final Duration MAX_JITTER = Duration.ofSeconds(30);

  private ScheduleParser() {}

  /** A cron expression is not checked here, but by the server. */
  static ScheduleSpec parse(String text) {
    String schedule = text.strip();
    Matcher interval = INTERVAL.matcher(schedule);
    if (!interval.matches()) {
      ScheduleSpec.Builder cron =
          ScheduleSpec.newBuilder().setCronExpressions(List.of(schedule)).setJitter(MAX_JITTER);
      return (schedule.contains("TZ=") ? cron : cron.setTimeZoneName(localZone())).build();
    }
    Duration every;
    try {
      every = ValueSyntax.duration(interval.group(1));
    } catch (IllegalArgumentException e) {
      throw invalid(text, String.valueOf(e.getMessage()));
    }
    return ScheduleSpec.newBuilder()
        .setIntervals(List.of(new ScheduleIntervalSpec(every)))
        .setJitter(Collections.min(List.of(MAX_JITTER, every.dividedBy(10))))
        .build();
  }

  static BlzException invalid(String text, String why) {
    return new BlzException(
        ErrorCode.INVALID_INPUT,
        "'" + text + "' is not a schedule: " + why,
        "Give a cron expression such as '0 3 * * *' or @daily, or an interval such as 6h.");
  }

  private static String localZone() {
    String zone = ZoneId.systemDefault().getId();
    return ZoneId.getAvailableZoneIds().contains(zone) ? zone : "UTC";
  }
}
