package dev.blz.cli.commands.jobs;

import static java.util.Objects.requireNonNull;

import dev.blz.cli.commands.shell.Invocation;
import dev.blz.cli.commands.shell.TerminalText;
import dev.blz.library.jobs.Embedded;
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
  private final InterruptHandler ctrlC;
  private final Instant began = Instant.now();
  private Instant lastShown = began;
  private String lastState = "";
  private @Nullable Sample first;
  private boolean drawn;

  private record Sample(Instant time, Count count) {}

  /** Pages, or once they are published the chunks that get vectors. */
  private record Count(int done, int total, String unit) {
    static Count of(JobReport job) {
      Embedded vectors = job.embedding();
      Progress pages = job.progress();
      return vectors != null
          ? new Count(vectors.chunksDone(), vectors.chunksTotal(), "chunks embedded")
          : new Count(pages.pagesCrawled() + pages.pagesFailed(), pages.pagesDiscovered(), "pages");
    }
  }

  ProgressDisplay(Invocation invocation, InterruptHandler ctrlC) {
    this.ctrlC = ctrlC;
    this.invocation = invocation;
  }

  void show(JobReport job) {
    Instant now = Instant.now();
    boolean justPassingThrough =
        job.status() == JobStatus.PENDING && now.isBefore(began.plus(QUEUED_AFTER));
    if (invocation.quiet() || ctrlC.wasPressed() || !job.goesOnByItself() || justPassingThrough) {
      return;
    }
    Count count = Count.of(job);
    if (job.status() == JobStatus.CRAWLING
        && count.total() > 0
        && (first == null || !first.count().unit().equals(count.unit()))) {
      first = new Sample(now, count);
    }
    String state =
        job.status() == JobStatus.CRAWLING && job.reason() == null
            ? ""
            : job.status() + ":" + job.reason();
    if (invocation.terminal().stderr()) {
      if (now.isAfter(lastShown.plus(REDRAW))) {
        draw(bar(count) + " " + describe(job, now));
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
    Count count = Count.of(job);
    String pages = count.done() + "/" + count.total() + " " + count.unit();
    return switch (job.status()) {
      case DISCOVERING -> "looking at the site";
      case PENDING -> "queued behind another job (blz crawl --jobs)";
      case PAUSED -> pages + ", paused: " + Wording.holdUp(job);
      default ->
          count.total() == 0
              ? "working"
              : pages + ", " + (job.reason() != null ? Wording.holdUp(job) : speed(count, now));
    };
  }

  private String speed(Count count, Instant now) {
    Sample start = requireNonNull(first);
    double rate =
        (count.done() - start.count().done())
            * 1000.0
            / Math.max(1, Duration.between(start.time(), now).toMillis());
    return rate <= 0
        ? "starting"
        : String.format(
            Locale.ROOT,
            "%.1f a second, %s left",
            rate,
            Wording.time(
                Duration.ofMillis((long) ((count.total() - count.done()) * 1000L / rate))));
  }

  private static String bar(Count count) {
    int filled = Math.min(BAR, count.done() * BAR / Math.max(1, count.total()));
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
