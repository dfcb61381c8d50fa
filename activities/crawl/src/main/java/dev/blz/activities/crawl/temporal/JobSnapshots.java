package dev.blz.activities.crawl.temporal;

import dev.blz.library.jobs.EmbeddingReport;
import dev.blz.library.jobs.JobReport;
import dev.blz.library.jobs.JobStatus;
import dev.blz.library.jobs.Progress;
import dev.blz.library.settings.ValueSyntax;
import dev.blz.workflows.contract.JobSnapshot;
import java.time.Instant;
import java.util.Locale;

/** Converts between a job's report and the short form of it that its workflow holds. */
public final class JobSnapshots {
  private JobSnapshots() {}

  static JobSnapshot of(JobReport job) {
    Progress pages = job.progress();
    EmbeddingReport chunks = job.embedding();
    return new JobSnapshot(
        job.jobId(),
        ValueSyntax.nameOf(job.kind()),
        job.alias(),
        job.url(),
        job.status().label(),
        job.reason(),
        job.resumesAt(),
        new JobSnapshot.PageCounts(
            pages.pagesDiscovered(),
            pages.pagesCrawled(),
            pages.pagesIndexed(),
            pages.pagesFailed(),
            pages.pagesSkipped(),
            pages.percentComplete()),
        job.searchable(),
        job.canResume(),
        job.truncated(),
        job.creditsUsed(),
        job.priorityQueue().stream().limit(JobSnapshot.MAX_LISTED).toList(),
        job.errors().stream()
            .limit(JobSnapshot.MAX_LISTED)
            .map(error -> new JobSnapshot.LostPage(error.url(), error.error(), error.attempts()))
            .toList(),
        chunks == null
            ? null
            : new JobSnapshot.ChunkCounts(
                chunks.chunksDone(), chunks.chunksTotal(), chunks.chunksEmbedded()),
        job.summary(),
        job.createdAt(),
        job.updatedAt());
  }

  /**
   * Puts a workflow's answer into the stored report, which has the plan and the long lists. A step
   * that is running counts its pages in the report first, so the newer counts are taken.
   */
  public static JobReport merge(JobSnapshot answer, JobReport stored) {
    Instant answerDate = answer.updatedAt();
    if (!stored.status().isOpen() || answerDate == null) {
      return stored;
    }
    JobStatus status = JobStatus.valueOf(answer.status().toUpperCase(Locale.ROOT));
    boolean storedIsNewer = stored.updatedAt().isAfter(answerDate);
    if (storedIsNewer && status == stored.status()) {
      return stored;
    }
    JobSnapshot.PageCounts pages = answer.progress();
    Progress progress =
        new Progress(
            pages.pagesDiscovered(),
            pages.pagesCrawled(),
            pages.pagesIndexed(),
            pages.pagesFailed(),
            pages.pagesSkipped(),
            pages.percentComplete());
    return stored.withState(status, answer.reason(), answer.resumesAt(), progress);
  }
}
