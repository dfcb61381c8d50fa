package dev.blz.worker.jobs;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.ValueSyntax;
import io.temporal.client.schedules.ScheduleIntervalSpec;
import io.temporal.client.schedules.ScheduleSpec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a schedule as users write it: a cron expression in local time, or an interval. */
final class ScheduleParser {
  private static final Pattern INTERVAL =
      Pattern.compile("(?i)(?:@?every\\s+)?(\\d[\\d.]*\\s?[a-z]+)");

  /** Spreads out the syncs of many users, who tend to pick the same round times. */
  private static final Duration MAX_JITTER = Duration.ofSeconds(30);

  private ScheduleParser() {}

  /** A cron expression is not checked here, but by the server. */
  static ScheduleSpec parse(String text, Map<String, String> environment) {
    String schedule = text.strip();
    Matcher interval = INTERVAL.matcher(schedule);
    if (!interval.matches()) {
      ScheduleSpec.Builder cron =
          ScheduleSpec.newBuilder()
              .setCronExpressions(alternatives(schedule))
              .setJitter(MAX_JITTER);
      return (schedule.contains("TZ=")
              ? cron
              : cron.setTimeZoneName(CallerTimeZone.of(environment)))
          .build();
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

  static boolean hasDayAndWeekday(String schedule) {
    return alternatives(schedule.strip()).size() > 1;
  }

  /**
   * Cron fires on either the day of the month or the weekday if both are given, that is, if neither
   * starts with a star (crontab(5)). Temporal would require both, so it gets an expression for
   * each.
   */
  private static List<String> alternatives(String cron) {
    List<String> words = List.of(cron.replaceFirst("\\s*#.*", "").split("\\s+"));
    int zoneWords = words.get(0).contains("TZ=") ? 1 : 0;
    int fields = words.size() - zoneWords;
    // With seven fields, the first is the second.
    int day = zoneWords + (fields == 7 ? 3 : 2);
    int weekday = day + 2;
    if (fields < 5
        || Stream.of(day, weekday).anyMatch(field -> words.get(field).matches("[*?].*"))) {
      return List.of(cron);
    }
    return List.of(withStar(words, weekday), withStar(words, day));
  }

  private static String withStar(List<String> words, int field) {
    List<String> changed = new ArrayList<>(words);
    changed.set(field, "*");
    return String.join(" ", changed);
  }
}
