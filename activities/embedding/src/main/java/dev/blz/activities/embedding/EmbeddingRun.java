package dev.blz.activities.embedding;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.vectors.VectorUpdate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** One stretch of embedding, on as many threads as the model can use. */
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

  /** Commits what was done, even if a thread failed, and gives the count of texts embedded. */
  int work() throws IOException {
    CompletableFuture<Void> all =
        CompletableFuture.allOf(
            Stream.generate(
                    () -> CompletableFuture.runAsync(this::embedUntilStopped, EmbeddingRun::start))
                .limit(model.parallelism())
                .toArray(CompletableFuture<?>[]::new));
    // An interrupt would close Lucene's files under the commit, so it only ends the shift.
    boolean interrupted = awaitOrStop(all);
    try {
      update.commit();
      all.join();
      return embedded.get();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private boolean awaitOrStop(CompletableFuture<Void> all) {
    boolean interrupted = false;
    while (!all.isDone()) {
      try {
        all.get();
      } catch (InterruptedException e) {
        interrupted = true;
        stopped = true;
      } catch (ExecutionException thrownAfterTheCommit) {
        break;
      }
    }
    return interrupted;
  }

  private static void start(Runnable work) {
    Thread thread = new Thread(work, "embedding");
    thread.setDaemon(true);
    thread.start();
  }

  private void embedUntilStopped() {
    try {
      boolean more = true;
      while (more) {
        more = embedBatch() && !stopped && System.nanoTime() - deadline < 0;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      stopped = true;
    }
  }

  private boolean embedBatch() throws IOException {
    List<VectorUpdate.Wanted> batch = update.take(model.batchSize());
    if (batch.isEmpty()) {
      return false;
    }
    List<float[]> vectors =
        model.ofPassages(batch.stream().map(VectorUpdate.Wanted::text).toList());
    for (int at = 0; at < batch.size(); at++) {
      update.put(batch.get(at), likeTheOthers(vectors.get(at)));
      embedded.incrementAndGet();
    }
    return true;
  }

  private float[] likeTheOthers(float[] vector) {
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
