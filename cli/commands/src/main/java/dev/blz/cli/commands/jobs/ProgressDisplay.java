package dev.blz.cli.commands.jobs;

import static java.util.Objects.requireNonNull;

import dev.blz.cli.commands.framework.Invocation;
import dev.blz.cli.commands.framework.Quantities;
import dev.blz.cli.services.TerminalText;
import dev.blz.library.jobs.EmbeddingReport;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.Progress;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Shows a job's progress on stderr: as a bar on a terminal, and else as a few plain lines. */
final class ProgressDisplay implements AutoCloseable {
  private static final int BAR_WIDTH = 24;
  private static final Duration REDRAW_INTERVAL = Duration.ofMillis(100);
  private static final Duration PLAIN_LINE_INTERVAL = Duration.ofSeconds(10);

  /** Every job passes through the queue, so that is mentioned only if it stays there. */
  private static final Duration QUEUE_NOTICE_DELAY = Duration.ofSeconds(2);

  private static final String CLEAR_LINE = "\r\033[K";

  private final Invocation invocation;
  private final InterruptHandler interrupts;
  private final Instant startedAt = Instant.now();
  private Instant lastShown = startedAt;
  private String lastState = "";
  private @Nullable Sample firstSample;
  private boolean drawn;

  private record Sample(Instant time, Count count) {}

  /** Counts pages, or the chunks being embedded once the pages are published. */
  private record Count(int done, int total, String unit) {
    static Count of(JobReport job) {
      EmbeddingReport vectors = job.embedding();
      Progress pages = job.progress();
      return vectors != null
          ? new Count(vectors.chunksDone(), vectors.chunksTotal(), "chunks embedded")
          : new Count(pages.pagesCrawled() + pages.pagesFailed(), pages.pagesDiscovered(), "pages");
    }
  }

  ProgressDisplay(Invocation invocation, InterruptHandler interrupts) {
    this.interrupts = interrupts;
    this.invocation = invocation;
  }

  void show(JobReport job) {
    Instant now = Instant.now();
    boolean brieflyQueued =
        job.status() == JobStatus.PENDING && now.isBefore(startedAt.plus(QUEUE_NOTICE_DELAY));
    if (invocation.quiet()
        || interrupts.wasInterrupted()
        || !job.continuesAutomatically()
        || job.waitsForPausedJob()
        || brieflyQueued) {
      return;
    }
    Count count = Count.of(job);
    if (job.status() == JobStatus.CRAWLING
        && count.total() > 0
        && (firstSample == null || !firstSample.count().unit().equals(count.unit()))) {
      firstSample = new Sample(now, count);
    }
    String state =
        job.status() == JobStatus.CRAWLING && job.waitReason().isEmpty()
            ? ""
            : job.status() + ":" + job.reason();
    if (invocation.terminal().stderr()) {
      if (now.isAfter(lastShown.plus(REDRAW_INTERVAL))) {
        draw(bar(count) + " " + describe(job, now));
        lastShown = now;
      }
    } else if (job.status() != JobStatus.DISCOVERING
        && (!state.equals(lastState)
            || (state.isEmpty() && now.isAfter(lastShown.plus(PLAIN_LINE_INTERVAL))))) {
      invocation.note(job.alias() + ": " + describe(job, now));
      lastShown = now;
      lastState = state;
    }
  }

  private String describe(JobReport job, Instant now) {
    Count count = Count.of(job);
    String pages = count.done() + "/" + count.total() + " " + count.unit();
    return switch (job.status()) {
      case DISCOVERING -> "planning";
      case PENDING -> job.reason() == null ? "queued (blz crawl --jobs)" : "queued " + job.reason();
      case PAUSED -> pages + ", paused: " + describeWait(job);
      default -> {
        if (count.total() == 0) {
          yield "working";
        }
        boolean waits = job.waitReason().isPresent();
        yield pages + ", " + (waits ? describeWait(job) : speed(count, now));
      }
    };
  }

  private static String describeWait(JobReport job) {
    return JobPrinter.describeDelay(job) + " (`blz crawl --cancel " + job.jobId() + "` ends it)";
  }

  private String speed(Count count, Instant now) {
    if (count.done() >= count.total()) {
      return "indexing";
    }
    Sample start = requireNonNull(firstSample);
    long millis = Math.max(1, Duration.between(start.time(), now).toMillis());
    double rate = (count.done() - start.count().done()) * 1000.0 / millis;
    if (rate <= 0) {
      return "starting";
    }
    Duration left = Duration.ofMillis((long) ((count.total() - count.done()) * 1000L / rate));
    return String.format(Locale.ROOT, "%.1f a second, %s left", rate, Quantities.duration(left));
  }

  private static String bar(Count count) {
    int filled = Math.min(BAR_WIDTH, count.done() * BAR_WIDTH / Math.max(1, count.total()));
    return "█".repeat(filled) + "░".repeat(BAR_WIDTH - filled);
  }

  private void draw(String line) {
    String safe = TerminalText.line(line);
    int end = Math.min(safe.length(), invocation.terminal().width() - 1);
    invocation.err().print(CLEAR_LINE + safe.substring(0, end));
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
