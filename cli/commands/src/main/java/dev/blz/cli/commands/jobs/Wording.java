package dev.blz.cli.commands.jobs;

import static java.util.Objects.requireNonNullElse;

import dev.blz.library.jobs.JobReport;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** Counts and times as people read them. */
final class Wording {
  private Wording() {}

  static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }

  static String time(Duration time) {
    long seconds = Math.max(1, Math.round(time.toMillis() / 1000.0));
    if (seconds < 90) {
      return seconds + " s";
    }
    return seconds < 5400
        ? Math.round(seconds / 60.0) + " min"
        : Math.round(seconds / 3600.0) + " h";
  }

  /** What holds a job up, and when it goes on. */
  static String holdUp(JobReport job) {
    String reason = requireNonNullElse(job.reason(), "");
    return job.resumesAt() == null
        ? reason
        : reason + "; trying again in " + time(Duration.between(Instant.now(), job.resumesAt()));
  }
}
