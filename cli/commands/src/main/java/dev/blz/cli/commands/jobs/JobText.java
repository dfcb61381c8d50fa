package dev.blz.cli.commands.jobs;

import dev.blz.cli.commands.shell.Style;
import dev.blz.cli.commands.shell.TerminalText;
import dev.blz.library.jobs.Embedded;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.Progress;
import dev.blz.library.jobs.SkippedUrl;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.jobs.SyncReport;
import dev.blz.library.settings.Values;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;

/** Jobs in words. */
final class JobText {
  static final int SKIPPED_SHOWN = 20;
  private static final int ERRORS_SHOWN = 25;
  private static final int WARNINGS_SHOWN = 3;

  private final PrintWriter out;
  private final Style style;

  JobText(PrintWriter out, Style style) {
    this.out = out;
    this.style = style;
  }

  /** Where a command leaves its job, and what the user can do next. */
  void outcome(JobReport job) {
    String id = job.jobId();
    Progress progress = job.progress();
    switch (job.status()) {
      case COMPLETED -> completed(job);
      case AWAITING_APPROVAL ->
          line(
              "Job %s awaits approval.%nApprove it with: blz crawl --approve %s%nOr drop it with: blz crawl --cancel %s"
                  .formatted(id, id, id));
      case PAUSED ->
          line(
              "Job %s is paused at %d/%d pages%s.%nGo on with: blz crawl --resume %s"
                  .formatted(
                      id,
                      progress.pagesCrawled(),
                      progress.pagesDiscovered(),
                      job.reason() == null ? "" : ": " + Wording.holdUp(job),
                      id));
      case CANCELLED ->
          line(
              "Job %s is cancelled, with %s kept."
                  .formatted(id, Wording.count(progress.pagesIndexed(), "page")));
      case FAILED -> line("Job %s failed: %s".formatted(id, job.reason()));
      case DISCOVERING, PENDING, CRAWLING ->
          line(
              "Job %s is running for '%s'.%nFollow it with: blz crawl --wait %s"
                  .formatted(id, job.alias(), id));
    }
  }

  private void completed(JobReport job) {
    Progress progress = job.progress();
    if (job.sync() != null) {
      sync(job.sync());
    } else if (job.kind() == JobKind.EMBED) {
      line(job.alias() + ": ready for search by meaning");
    } else if (progress.pagesIndexed() == 0) {
      line(
          job.alias() + ": kept the index alone. `blz sync " + job.alias() + "` adds its content.");
    } else {
      out.println(
          style.green(job.alias() + ": ")
              + Wording.count(progress.pagesIndexed(), "page")
              + " in "
              + Wording.time(Duration.between(job.createdAt(), job.updatedAt()))
              + unlessZero(progress.pagesFailed(), "failed")
              + unlessZero(progress.pagesSkipped(), "skipped")
              + unlessZero(job.creditsUsed(), "credits used"));
    }
    vectors(job);
    troubles(job, ERRORS_SHOWN, job.sync() == null ? WARNINGS_SHOWN : 0);
    if (job.sync() == null && progress.pagesIndexed() > 0) {
      out.println(style.dim("Search it with: blz query -s " + job.alias() + " WORDS"));
    }
  }

  private void sync(SyncReport sync) {
    SyncReport.Changes changes = sync.changes();
    String counts =
        changes.count() == 0
            ? "no change in " + Wording.count(changes.unchanged(), "page")
            : "%d new, %d modified, %d removed, %d unchanged"
                .formatted(
                    changes.added().size(),
                    changes.modified().size(),
                    changes.removed().size(),
                    changes.unchanged());
    out.println(
        style.green(sync.alias() + ": ")
            + counts
            + " (revision "
            + sync.revision()
            + ")"
            + unlessZero(sync.creditsUsed(), "credits used"));
    int shown = sync.mode() == SyncMode.CHECK ? Integer.MAX_VALUE : ERRORS_SHOWN;
    some(changes.added(), shown, url -> "  + " + url, "");
    some(changes.modified(), shown, url -> "  ~ " + url, "");
    some(changes.removed(), shown, url -> "  - " + url, "");
    if (sync.recommendation() != null) {
      line(
          sync.recommendation()
              + (changes.count() == 0 ? "" : " It takes about " + sync.estimatedTime() + "."));
    }
  }

  private void vectors(JobReport job) {
    Embedded vectors = job.embedding();
    if (vectors != null) {
      line(
          "  %d of %d chunks have vectors, %d of them new"
              .formatted(vectors.chunksDone(), vectors.chunksTotal(), vectors.chunksEmbedded()));
    }
  }

  private void troubles(JobReport job, int mostErrors, int mostWarnings) {
    String more = " (blz crawl --status " + job.jobId() + ")";
    some(
        job.errors(), mostErrors, error -> "  failed: " + error.url() + ": " + error.error(), more);
    if (mostWarnings > 0) {
      some(job.warnings(), mostWarnings, warning -> "  note: " + warning, more);
    }
    if (job.truncated()) {
      out.println(
          style.yellow("warning: ")
              + "--limit or --depth left pages out; to get them, add the source again with higher ones and --force");
    }
  }

  void status(JobReport job, List<SkippedUrl> skipped, boolean allSkipped) {
    Progress progress = job.progress();
    out.println(
        style.bold(job.jobId())
            + "  "
            + job.alias()
            + "  "
            + job.status().label()
            + (job.reason() == null ? "" : ": " + TerminalText.line(Wording.holdUp(job))));
    line("  " + job.url());
    line(
        "  %d/%d pages crawled (%d%%), %d searchable, %d failed, %d skipped%s"
            .formatted(
                progress.pagesCrawled(),
                progress.pagesDiscovered(),
                progress.percentComplete(),
                progress.pagesIndexed(),
                progress.pagesFailed(),
                progress.pagesSkipped(),
                unlessZero(job.creditsUsed(), "credits used")));
    if (job.uiUrl() != null) {
      line("  " + job.uiUrl());
    }
    job.priorityQueue().forEach(url -> line("  next: " + url));
    if (job.sync() != null) {
      sync(job.sync());
    }
    vectors(job);
    troubles(job, Integer.MAX_VALUE, Integer.MAX_VALUE);
    some(
        skipped,
        allSkipped ? Integer.MAX_VALUE : SKIPPED_SHOWN,
        skip -> "  skipped: " + skip.url() + ": " + skip.reason(),
        " (--skipped lists them)");
    if (job.status() == JobStatus.AWAITING_APPROVAL && job.plan() != null) {
      new PlanText(out, style).print(job.alias(), job.plan());
      outcome(job);
    }
  }

  void table(List<JobReport> jobs) {
    if (jobs.isEmpty()) {
      out.println("There are no jobs.");
    }
    int width = jobs.stream().mapToInt(job -> job.alias().length()).max().orElse(1);
    for (JobReport job : jobs) {
      line(
          ("%s  %-5s  %-" + width + "s  %-17s  %11s  %s")
              .formatted(
                  job.jobId(),
                  Values.spelling(job.kind()),
                  job.alias(),
                  job.status().label(),
                  job.progress().pagesCrawled() + "/" + job.progress().pagesDiscovered(),
                  job.url()));
    }
  }

  private <T> void some(
      List<T> items, int most, Function<T, String> describe, String whereTheRestIs) {
    items.stream().limit(most).map(describe).map(TerminalText::line).forEach(out::println);
    if (items.size() > most) {
      out.println("  and " + (items.size() - most) + " more" + whereTheRestIs);
    }
  }

  private static String unlessZero(int number, String what) {
    return number == 0 ? "" : ", " + number + " " + what;
  }

  private void line(String text) {
    out.println(TerminalText.safe(text));
  }
}
