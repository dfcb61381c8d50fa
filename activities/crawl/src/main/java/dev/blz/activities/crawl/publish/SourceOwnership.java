package dev.blz.activities.crawl.publish;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.job.SourceBaseline;
import dev.blz.activities.crawl.walk.Crawls;
import dev.blz.activities.crawl.walk.Workshop;
import dev.blz.library.assembly.Layout;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.Progress;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.store.RevisionInfo;
import dev.blz.library.store.Source;
import dev.blz.library.write.Publication;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A job's hold on its source: how it takes the source over, and what it leaves behind. */
public final class SourceOwnership {
  private final Workshop workshop;
  private final Crawls crawls;

  public SourceOwnership(Workshop workshop, Crawls crawls) {
    this.workshop = workshop;
    this.crawls = crawls;
  }

  /** Notes the source as it is. No job that had it before can be resumed after that. */
  public void takeOver(Job job) {
    boolean onlyLooks = job.order().sync() == SyncMode.CHECK;
    if ((onlyLooks || workshop.isOwner(job)) && job.takeover().find().isPresent()) {
      return;
    }
    Optional<Source> source = workshop.readableSource(job);
    job.takeover()
        .save(
            new SourceBaseline(
                source.map(known -> known.facts().strategy()).orElse(null),
                source.map(Source::pageRefs).orElse(List.of()),
                source.flatMap(Source::revisionInfo).map(RevisionInfo::sizeBytes).orElse(0L)));
    if (onlyLooks) {
      return;
    }
    workshop.notes(job).saveOwner(job.id());
    // The job before may have removed the source, and this job's sampled pages with it.
    crawls.forget(job);
    Jobs jobs = workshop.jobs();
    jobs.store().of(job.alias()).stream()
        .filter(other -> other.canResume() && !other.jobId().equals(job.id()))
        .flatMap(other -> jobs.find(other.jobId()).stream())
        .filter(other -> !other.report().status().isOpen() || other.takeover().find().isPresent())
        .forEach(
            other -> {
              // One that is still open has lost its place in the queue along with its workflow.
              end(
                  other,
                  JobStatus.FAILED,
                  false,
                  new Problem(
                      ErrorCode.FAILED, "Job " + job.id() + " has taken the source over.", null));
              other.edit(report -> report.canResume = false);
              dropWork(other);
            });
  }

  /** Records the end of a job, unless that has been done. */
  public void end(Job job, JobStatus status, boolean discard, @Nullable Problem failure) {
    if (!job.report().status().isOpen()) {
      return;
    }
    crawls.forget(job);
    boolean wipes =
        discard
            && workshop.isOwner(job)
            && job.order().sync() == null
            && !job.takeover().get().replacesContent();
    if (wipes) {
      wipe(job);
    }
    boolean resumable = status != JobStatus.COMPLETED && !discard;
    if (!resumable) {
      dropPagesOfUnbornSource(job);
    }
    job.edit(
        report -> {
          report.status = status;
          report.reason = failure == null ? null : failure.message();
          report.failure = failure;
          report.resumesAt = null;
          report.canResume = resumable;
          if (wipes) {
            report.searchable = false;
            report.progress = Progress.NONE;
          }
        });
    workshop.telemetry().ended(job);
    if (resumable) {
      workshop.jobs().unload(job);
    } else {
      dropWork(job);
    }
  }

  /** Deletes an ended job, with the pages that it stored for a source that never came to be. */
  public void delete(Job job) {
    crawls.forget(job);
    dropPagesOfUnbornSource(job);
    workshop.jobs().delete(job);
  }

  /** Collects expired revisions and merges the index, which no caller needs to wait for. */
  public void tidy(Job job) {
    workshop
        .jobs()
        .ifSourceIsLeftTo(
            job, () -> workshop.writer().collect(job.alias(), workshop.clock().instant()));
    workshop.writer().compactIndex(job.alias());
  }

  private void wipe(Job job) {
    Optional<Source> source = workshop.readableSource(job);
    if (job.takeover().get().strategy() != null && source.isPresent()) {
      workshop
          .writer()
          .publish(
              new Publication(
                  source.get().facts(),
                  source.get().index().orElse(null),
                  Layout.ASSEMBLED,
                  List.of(),
                  Map.of()));
    } else if (source.isPresent()) {
      workshop.writer().remove(job.alias());
    }
  }

  private void dropPagesOfUnbornSource(Job job) {
    workshop
        .jobs()
        .ifSourceIsLeftTo(
            job,
            () -> {
              if (!workshop.library().aliases().contains(job.alias())) {
                workshop.writer().remove(job.alias());
              }
            });
  }

  private void dropWork(Job job) {
    workshop.jobs().unload(job);
    AtomicFiles.deleteTree(job.workFolder());
  }
}
