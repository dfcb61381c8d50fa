package dev.blz.worker.jobs;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names the time zone of a caller as its C library would find it, which the JVM's default is not.
 */
final class CallerTimeZone {
  private static final Path SYSTEM_ZONE = Path.of("/etc/localtime");
  private static final Pattern ZONE_FOLDER = Pattern.compile(".*/zoneinfo[^/]*/(?:posix/|right/)?");

  /** A POSIX rule without summer time, such as {@code JST-9}. */
  private static final Pattern WHOLE_HOURS =
      Pattern.compile("(?:[A-Za-z]{3,}|<[^>]+>)([+-]?\\d{1,2})(?::00)?");

  private CallerTimeZone() {}

  /** Returns a name of the tz database, or throws if the zone has none. */
  static String of(Map<String, String> environment) {
    String variable = environment.get("TZ");
    String zone = variable == null ? SYSTEM_ZONE.toString() : variable.replaceFirst("^:", "");
    if (zone.isEmpty() || (variable == null && !Files.exists(SYSTEM_ZONE))) {
      return "UTC";
    }
    Path database = Path.of(environment.getOrDefault("TZDIR", "/usr/share/zoneinfo"));
    return (zone.startsWith("/")
            ? ofFile(Path.of(zone), database)
            : known(zone).or(() -> ofRule(zone)))
        .orElseThrow(
            () ->
                new BlzException(
                    ErrorCode.INVALID_INPUT,
                    "blz cannot tell which time zone '" + zone + "' is.",
                    "Name it in the schedule, as in 'CRON_TZ=Europe/Paris 0 3 * * *'."));
  }

  private static Optional<String> known(String name) {
    return Optional.of(name).filter(ZoneId.getAvailableZoneIds()::contains);
  }

  /** The signs of POSIX and of the Etc zones agree: both are positive west of Greenwich. */
  private static Optional<String> ofRule(String rule) {
    Matcher hours = WHOLE_HOURS.matcher(rule);
    return hours.matches()
        ? known(String.format(Locale.ROOT, "Etc/GMT%+d", Integer.parseInt(hours.group(1))))
        : Optional.empty();
  }

  /** The file is a link into the database or, as in many containers, a copy of one of its files. */
  private static Optional<String> ofFile(Path file, Path database) {
    try {
      Path real = file.toRealPath();
      Optional<String> linked = known(ZONE_FOLDER.matcher(real.toString()).replaceFirst(""));
      if (linked.isPresent()) {
        return linked;
      }
      for (String name : new TreeSet<>(ZoneId.getAvailableZoneIds())) {
        if (Files.isRegularFile(database.resolve(name))
            && Files.mismatch(real, database.resolve(name)) < 0) {
          return Optional.of(name);
        }
      }
      // Without the database, only the JVM can name the system's zone.
      return file.equals(SYSTEM_ZONE) && !Files.isDirectory(database)
          ? known(ZoneId.systemDefault().getId())
          : Optional.empty();
    } catch (IOException unreadable) {
      return Optional.empty();
    }
  }
}
