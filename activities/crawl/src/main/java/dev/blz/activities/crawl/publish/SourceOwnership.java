package dev.blz.activities.crawl.publish;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobMetrics;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.job.SourceBaseline;
import dev.blz.activities.crawl.notes.SourceNotes;
import dev.blz.activities.crawl.state.Crawls;
import dev.blz.library.assembly.Layout;
import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.error.Problem;
import dev.blz.library.jobs.JobKind;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.source.FailedSync;
import dev.blz.library.source.SiteIndex;
import dev.blz.library.store.Library;
import dev.blz.library.store.Source;
import dev.blz.library.write.LibraryWriter;
import dev.blz.library.write.Publication;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes a job the owner of its source, and cleans the source up when the job ends. */
public record SourceOwnership(
    LibraryWriter writer, Jobs jobs, Crawls crawls, JobMetrics metrics, Clock clock) {

  /** Whether the job is a crawl that still owns its source, and found it without any pages. */
  static boolean ownsNewContent(Library library, Job job) {
    return new SourceNotes(library, job.alias()).isOwnedBy(job.id())
        && !job.isSync()
        && !job.baseline().get().hasContent();
  }

  /** Saves the job's baseline. Unless the job only checks, no earlier owner can then be resumed. */
  public void takeOver(Job job) {
    SourceNotes notes = new SourceNotes(writer.library(), job.alias());
    if ((job.isCheck() || notes.isOwnedBy(job.id())) && job.baseline().find().isPresent()) {
      return;
    }
    Optional<Source> source = RevisionWriter.findReadable(writer.library(), job.alias());
    job.baseline().save(source.map(SourceBaseline::of).orElse(SourceBaseline.NO_SOURCE));
    if (job.isCheck()) {
      return;
    }
    notes.saveOwner(job.id());
    // The previous job may have removed the source, and this job's sampled pages with it.
    crawls.unload(job);
    Problem takenOver =
        new Problem(ErrorCode.FAILED, "Job " + job.id() + " has taken the source over.", null);
    for (Job other : jobs.otherResumableJobs(job)) {
      // An open job with a baseline has lost its workflow, and with it its place in the queue.
      if (!other.isOpen() || other.baseline().find().isPresent()) {
        end(other, JobStatus.FAILED, false, takenOver);
        other.reporter().superseded();
        deleteWorkFolder(other);
      }
    }
  }

  /** Records the end of a job, unless it has ended already. */
  public void end(Job job, JobStatus outcome, boolean discard, @Nullable Problem failure) {
    if (!job.isOpen()) {
      return;
    }
    crawls.unload(job);
    boolean deletesPages = discard && ownsNewContent(writer.library(), job);
    if (deletesPages) {
      restoreBaseline(job);
    }
    boolean resumable = outcome != JobStatus.COMPLETED && !discard;
    if (!resumable) {
      deleteOrphanPages(job);
    }
    if (failure != null) {
      recordFailedSync(job, failure);
    }
    job.reporter().ended(outcome, failure, resumable, deletesPages);
    metrics.ended(job);
    if (resumable) {
      jobs.unload(job);
    } else {
      deleteWorkFolder(job);
    }
  }

  /**
   * Nobody watches a scheduled sync, and its report is soon deleted, so the source keeps the error.
   */
  private void recordFailedSync(Job job, Problem failure) {
    if (job.report().kind() == JobKind.SYNC
        && job.spec().sync() != SyncMode.CHECK
        && job.spec().sync() != SyncMode.PAGES
        && RevisionWriter.findReadable(writer.library(), job.alias()).isPresent()) {
      var failed = new FailedSync(clock.instant(), failure.message(), job.isScheduled());
      writer.update(job.alias(), facts -> facts.withFailedSync(failed));
    }
  }

  /** Ends a job that has lost one of its files. What it has published stays. */
  public void abandon(Job job, Path damagedFile) {
    crawls.unload(job);
    String message = damagedFile + " is damaged, so the job cannot go on.";
    job.reporter()
        .ended(
            JobStatus.FAILED,
            new Problem(ErrorCode.DAMAGED, message, "Start it again."),
            false,
            false);
    deleteWorkFolder(job);
  }

  /** Deletes a job that has ended. */
  public void delete(Job job) {
    crawls.unload(job);
    deleteOrphanPages(job);
    jobs.delete(job);
  }

  /** Deletes expired revisions and merges the index. No caller needs to wait for this. */
  public void compactSource(Job job) {
    jobs.unlessSourceIsShared(job, () -> writer.collectGarbage(job.alias(), clock.instant()));
    writer.compactIndex(job.alias());
  }

  /** Before a first crawl, the source either did not exist or was an index without pages. */
  private void restoreBaseline(Job job) {
    Source source = RevisionWriter.findReadable(writer.library(), job.alias()).orElse(null);
    if (source != null && job.baseline().get().strategy() != null) {
      SiteIndex index = source.index().orElse(null);
      writer.publish(new Publication(source.facts(), index, Layout.ASSEMBLED, List.of(), Map.of()));
    } else if (source != null) {
      writer.remove(job.alias());
    }
  }

  /** Deletes the pages that were stored for a source that was never created. */
  private void deleteOrphanPages(Job job) {
    jobs.unlessSourceIsShared(
        job,
        () -> {
          if (!writer.library().aliases().contains(job.alias())) {
            writer.remove(job.alias());
          }
        });
  }

  private void deleteWorkFolder(Job job) {
    jobs.unload(job);
    AtomicFiles.deleteTree(job.workFolder());
  }
}
