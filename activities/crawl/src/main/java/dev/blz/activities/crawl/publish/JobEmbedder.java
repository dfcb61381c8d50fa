package dev.blz.activities.crawl.publish;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.embedding.EmbeddingProgress;
import dev.blz.library.jobs.Embedded;
import dev.blz.library.jobs.SyncMode;
import dev.blz.library.write.LibraryWriter;
import dev.blz.workflows.contract.Work;
import java.time.Duration;

/** Embeds the chunks of a job's source, a few seconds' worth at a time. */
public final class JobEmbedder {
  private static final Duration STINT = Duration.ofSeconds(4);

  private JobEmbedder() {}

  public static boolean areWanted(Job job) {
    return job.order().recipe().semantic()
        && job.order().sync() != SyncMode.CHECK
        && job.work() != Work.NONE;
  }

  /** Says whether more chunks are left. */
  public static boolean embedSome(Job job, LibraryWriter writer) {
    Embedded before = requireNonNullElse(job.report().embedding(), new Embedded(0, 0, 0));
    job.edit(report -> report.embedding = before);
    EmbeddingProgress now = job.embedding(writer).embedSome(job.alias(), STINT);
    job.edit(
        report -> {
          report.embedding =
              new Embedded(
                  now.chunksDone(),
                  now.chunksTotal(),
                  before.chunksEmbedded() + now.chunksEmbedded());
          report.searchable = true;
        });
    return !now.finished();
  }
}
