package dev.blz.cli.jobs;

import static java.util.Objects.requireNonNull;

import dev.blz.cli.shell.Invocation;
import dev.blz.cli.shell.TerminalText;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.Progress;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A job's progress on stderr: a bar that is redrawn on a terminal, a few plain lines elsewhere. */
final class ProgressDisplay implements AutoCloseable {
  private static final int BAR = 24;
  private static final Duration REDRAW = Duration.ofMillis(100);
  private static final Duration PLAIN_LINE_EVERY = Duration.ofSeconds(10);

  /** Every job passes through the queue, which is worth a word only if it stays there. */
  private static final Duration QUEUED_AFTER = Duration.ofSeconds(2);

  private static final String CLEAR_LINE = "\r\033[K";

  private final Invocation invocation;
  private final Instant began = Instant.now();
  private Instant lastShown = began;
  private String lastState = "";
  private @Nullable Sample first;
  private boolean drawn;

  private record Sample(Instant time, int pages) {}

  ProgressDisplay(Invocation invocation) {
    this.invocation = invocation;
  }

  void show(JobReport job) {
    Instant now = Instant.now();
    boolean justPassingThrough =
        job.status() == JobStatus.PENDING && now.isBefore(began.plus(QUEUED_AFTER));
    if (invocation.quiet() || !job.goesOnByItself() || justPassingThrough) {
      return;
    }
    if (first == null && job.status() == JobStatus.CRAWLING) {
      first = new Sample(now, job.progress().pagesCrawled());
    }
    String state =
        job.status() == JobStatus.CRAWLING && job.reason() == null
            ? ""
            : job.status() + ":" + job.reason();
    if (invocation.terminal().stderr()) {
      if (now.isAfter(lastShown.plus(REDRAW))) {
        draw(bar(job.progress()) + " " + describe(job, now));
        lastShown = now;
      }
    } else if (job.status() != JobStatus.DISCOVERING
        && (!state.equals(lastState)
            || (state.isEmpty() && now.isAfter(lastShown.plus(PLAIN_LINE_EVERY))))) {
      invocation.note(job.alias() + ": " + describe(job, now));
      lastShown = now;
      lastState = state;
    }
  }

  private String describe(JobReport job, Instant now) {
    Progress progress = job.progress();
    String pages = progress.pagesCrawled() + "/" + progress.pagesDiscovered() + " pages";
    return switch (job.status()) {
      case DISCOVERING -> "looking at the site";
      case PENDING -> "queued behind another job (blz crawl --jobs)";
      case PAUSED -> pages + ", paused: " + Wording.holdUp(job);
      default ->
          progress.pagesDiscovered() == 0
              ? "reading"
              : pages + ", " + (job.reason() != null ? Wording.holdUp(job) : speed(progress, now));
    };
  }

  private String speed(Progress progress, Instant now) {
    Sample start = requireNonNull(first);
    double rate =
        (progress.pagesCrawled() - start.pages())
            * 1000.0
            / Math.max(1, Duration.between(start.time(), now).toMillis());
    return rate <= 0
        ? "starting"
        : String.format(
            Locale.ROOT,
            "%.1f a second, %s left",
            rate,
            Wording.time(Duration.ofMillis((long) (progress.remaining() * 1000 / rate))));
  }

  private static String bar(Progress progress) {
    int filled = progress.percentComplete() * BAR / 100;
    return "█".repeat(filled) + "░".repeat(BAR - filled);
  }

  private void draw(String line) {
    String safe = TerminalText.line(line);
    invocation
        .err()
        .print(
            CLEAR_LINE
                + safe.substring(0, Math.min(safe.length(), invocation.terminal().width() - 1)));
    invocation.err().flush();
    drawn = true;
  }

  @Override
  public void close() {
    if (drawn) {
      invocation.err().print(CLEAR_LINE);
      invocation.err().flush();
    }
  }
}
