package dev.blz.activities.crawl.publish;

import dev.blz.activities.crawl.job.Job;
import dev.blz.activities.embedding.EmbeddingProgress;
import dev.blz.library.write.LibraryWriter;
import dev.blz.workflows.contract.Work;
import java.time.Duration;

/** Embeds the chunks of a job's source, a few seconds' worth at a time. */
public final class JobEmbedder {
  private static final Duration TIME_SLICE = Duration.ofSeconds(4);

  private JobEmbedder() {}

  public static boolean isWanted(Job job) {
    return job.spec().recipe().semantic() && !job.isCheck() && job.work() != Work.NONE;
  }

  /** Returns whether more chunks are left. */
  public static boolean embedSome(Job job, LibraryWriter writer) {
    job.reporter().embeddingStarted();
    EmbeddingProgress now = job.embedding(writer).embedSome(job.alias(), TIME_SLICE);
    job.reporter().embedded(now.chunksDone(), now.chunksTotal(), now.chunksEmbedded());
    return !now.finished();
  }
}
