package dev.blz.activities.embedding;

import dev.blz.library.concurrent.DaemonThreads;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.vectors.VectorUpdate;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;

/** Embeds batches until a deadline, on as many threads as the model can use. */
final class EmbeddingRun {
  private final ConfiguredModel model;
  private final VectorUpdate update;
  private final long deadline;
  private final AtomicInteger embedded = new AtomicInteger();
  private final AtomicInteger dimensions;
  private volatile boolean stopped;

  EmbeddingRun(ConfiguredModel model, VectorUpdate update, Duration budget) {
    this.model = model;
    this.update = update;
    deadline = System.nanoTime() + budget.toNanos();
    dimensions = new AtomicInteger(update.dimensions());
  }

  /** Returns the number of texts embedded. Commits the progress even if a thread failed. */
  int run() throws IOException {
    CompletableFuture<?>[] tasks = new CompletableFuture<?>[model.parallelism()];
    Arrays.setAll(
        tasks,
        i ->
            CompletableFuture.runAsync(
                this::embedUntilStopped, work -> DaemonThreads.start("embedding", work)));
    CompletableFuture<Void> threads = CompletableFuture.allOf(tasks);
    // An interrupt during the commit would close Lucene's files, so it is restored only afterwards.
    boolean interrupted = awaitOrStop(threads);
    try {
      update.commit();
      threads.join();
      return embedded.get();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private boolean awaitOrStop(CompletableFuture<Void> threads) {
    boolean interrupted = false;
    while (!threads.isDone()) {
      try {
        threads.get();
      } catch (InterruptedException e) {
        interrupted = true;
        stopped = true;
      } catch (ExecutionException thrownAfterTheCommit) {
        break;
      }
    }
    return interrupted;
  }

  private void embedUntilStopped() {
    try {
      boolean more = true;
      while (more) {
        more = UncheckedIo.get(this::embedBatch) && !stopped && System.nanoTime() - deadline < 0;
      }
    } finally {
      stopped = true;
    }
  }

  private boolean embedBatch() throws IOException {
    List<VectorUpdate.PendingChunk> batch = update.nextBatch(model.batchSize());
    if (batch.isEmpty()) {
      return false;
    }
    List<float[]> vectors =
        model.embedPassages(batch.stream().map(VectorUpdate.PendingChunk::text).toList());
    for (int i = 0; i < batch.size(); i++) {
      update.put(batch.get(i), checkDimensions(vectors.get(i)));
      embedded.incrementAndGet();
    }
    return true;
  }

  private float[] checkDimensions(float[] vector) {
    dimensions.compareAndSet(0, vector.length);
    if (vector.length != dimensions.get()) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The model now gives vectors of %d numbers, but gave %d before, so it is another one."
              .formatted(vector.length, dimensions.get()),
          "Give it a name of its own, or delete the source's `vectors` folder and embed again.");
    }
    return vector;
  }
}
