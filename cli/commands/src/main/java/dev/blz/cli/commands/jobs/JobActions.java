package dev.blz.cli.commands.jobs;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.blz.cli.commands.shell.FormatOptions;
import dev.blz.cli.commands.shell.Invocation;
import dev.blz.library.error.BlzException;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.SkippedUrl;
import dev.blz.worker.jobs.JobControl;
import dev.blz.worker.session.JobSession;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code blz crawl} does to jobs that exist. Each gives an exit code. */
final class JobActions {
  private final Invocation invocation;
  private final FormatOptions format;
  private final ForegroundJob foreground;
  private final JobSession session;
  private final JobText text;

  record WithSkipped(@JsonUnwrapped JobReport job, List<SkippedUrl> skipped) {}

  record Cleaned(List<String> removed) {}

  JobActions(Invocation invocation, FormatOptions format, ForegroundJob foreground) {
    this.invocation = invocation;
    this.format = format;
    this.foreground = foreground;
    session = foreground.session();
    text = new JobText(invocation.out(), invocation.style());
  }

  int list() {
    noteStoppedWorker();
    List<JobReport> jobs = session.store().list();
    format.print(jobs, () -> text.table(jobs));
    return 0;
  }

  int status(String name, boolean listSkipped) {
    String id = id(name);
    noteStoppedWorker();
    JobReport job = session.store().get(id);
    List<SkippedUrl> skipped = session.store().skipped(id);
    format.print(
        new WithSkipped(
            job, listSkipped ? skipped : skipped.stream().limit(JobText.SKIPPED_SHOWN).toList()),
        () -> text.status(job, skipped, listSkipped));
    return 0;
  }

  int await(String name) {
    return foreground.conclude(foreground.watch(id(name), false));
  }

  int approve(String name, JobControl.Choice choice) {
    String id = id(name);
    return foreground.conclude(foreground.follow(foreground.control().approve(id, choice)));
  }

  int pause(String name) {
    String id = id(name);
    JobReport job = session.control().pause(id, false);
    format.print(job, () -> text.outcome(job));
    return 0;
  }

  int resume(String name, @Nullable Integer maxCredits) {
    String id = id(name);
    JobControl.Resumed resumed = foreground.control().resume(id, session.environment(), maxCredits);
    JobControl.Resumed.From from = resumed.resumedFrom();
    if (resumed.job().status().isOpen()) {
      invocation.note(
          "Resuming %s with %d pages crawled and %d to go."
              .formatted(id, from.pagesCrawled(), from.pagesRemaining()));
    }
    JobReport job = foreground.follow(resumed.job());
    return foreground.conclude(job, new JobControl.Resumed(job, from));
  }

  int cancel(String name, boolean discard) {
    String id = id(name);
    JobControl.Cancelled cancelled = session.control().cancel(id, discard);
    format.print(cancelled, () -> text.outcome(cancelled.job()));
    return 0;
  }

  int prioritize(@Nullable String name, List<String> paths) {
    JobControl.Prioritized asked =
        foreground.control().prioritize(name, paths, session.environment());
    if (asked.ownJob()) {
      JobReport job = foreground.follow(asked.job());
      return foreground.conclude(
          job, new JobControl.Prioritized(job, asked.added(), asked.alreadyCrawled(), true));
    }
    format.print(
        asked,
        () -> {
          asked
              .added()
              .forEach(
                  path -> invocation.out().println("Next in " + asked.job().jobId() + ": " + path));
          asked
              .alreadyCrawled()
              .forEach(path -> invocation.out().println("Already crawled: " + path));
        });
    return 0;
  }

  int cleanUp() {
    boolean anyFinished = session.store().list().stream().anyMatch(job -> !job.status().isOpen());
    List<String> removed = anyFinished ? session.control().cleanUp() : List.of();
    format.print(
        new Cleaned(removed),
        () ->
            invocation
                .out()
                .println("Deleted " + Wording.count(removed.size(), "finished job") + "."));
    return 0;
  }

  /** Asked first, so that a mistyped id starts no worker. */
  private String id(String name) {
    return session.store().get(name).jobId();
  }

  private void noteStoppedWorker() {
    try {
      if (session.takeUpAfterCrash()) {
        invocation.warn(
            "No worker is running, so jobs stand still. `blz crawl --resume ID` goes on.");
      }
    } catch (BlzException e) {
      invocation.warn("The worker has crashed, and another cannot start: " + e.getMessage());
    }
  }
}
