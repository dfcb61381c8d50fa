package dev.blz.activities.crawl.walk;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.crawl.job.JobMetrics;
import dev.blz.activities.crawl.job.Jobs;
import dev.blz.activities.crawl.notes.SourceNotes;
import dev.blz.activities.fetch.pacing.HostThrottles;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.store.Library;
import dev.blz.library.store.Source;
import dev.blz.library.write.LibraryWriter;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** What all the jobs of a worker share. */
public record Workshop(
    LibraryWriter writer, Jobs jobs, HostThrottles gates, JobMetrics telemetry, Clock clock) {
  public Library library() {
    return writer.library();
  }

  public SourceNotes notes(Job job) {
    return new SourceNotes(library(), job.alias());
  }

  /** Whether no other job has taken the source over since this one did. */
  public boolean isOwner(Job job) {
    return notes(job).owner().filter(job.id()::equals).isPresent();
  }

  /** The job's source, unless it is absent or damaged; a publish replaces either. */
  public Optional<Source> readableSource(Job job) {
    try {
      return library()
          .find(job.alias())
          .filter(source -> source.pageRefs().size() == source.pages());
    } catch (BlzException e) {
      if (e.code() != ErrorCode.DAMAGED) {
        throw e;
      }
      return Optional.empty();
    }
  }

  /** Records a commit of the job's source that has just ended. */
  public void committed(Job job, int pages, Instant began) {
    telemetry.committed(
        job,
        pages,
        library().get(job.alias()).segments(),
        Duration.between(began, clock.instant()));
  }
}
