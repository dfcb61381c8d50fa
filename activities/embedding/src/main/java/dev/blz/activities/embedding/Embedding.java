package dev.blz.activities.embedding;

import dev.blz.activities.embedding.local.LocalModel;
import dev.blz.activities.embedding.remote.RemoteModel;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.IndexedSource;
import dev.blz.library.store.LibraryWriter;
import dev.blz.library.vectors.VectorUpdate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the chunks of sources their vectors. It holds the model from first use until closed. */
public final class Embedding implements AutoCloseable {
  private final Settings settings;
  private final LibraryWriter writer;
  private @Nullable ConfiguredModel model;

  public Embedding(Settings settings, LibraryWriter writer) {
    this.settings = settings;
    this.writer = writer;
  }

  /** What will be downloaded or sent away; throws for settings that cannot work. */
  public static List<String> planNotes(Settings settings) {
    if (!ConfiguredModel.isRemote(settings)) {
      return LocalModel.downloads(settings);
    }
    try (RemoteModel remote = new RemoteModel(settings)) {
      return List.of(remote.notice());
    }
  }

  /**
   * Embeds chunks of the current revision that lack a vector, for about that long, and at least one
   * batch. The first call may also download the model. What is done is durable and searchable on
   * return, also after a failure; the call that finishes deletes the vectors of removed chunks.
   */
  public EmbeddingProgress embedSome(String alias, Duration budget) {
    writer.library().get(alias);
    ConfiguredModel loaded = model();
    try (IndexedSource source = writer.library().indexed(alias);
        VectorUpdate update = new VectorUpdate(source, loaded.identity())) {
      int embedded = new EmbeddingRun(loaded, update, budget).work();
      boolean complete = update.done() == update.total();
      boolean finished = complete && source.source().isCurrent();
      if (!source.source().facts().recipe().semantic()) {
        writer.update(alias, facts -> facts.withRecipe(facts.recipe().withSemantic(true)));
      }
      return new EmbeddingProgress(update.done(), update.total(), embedded, finished);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private synchronized ConfiguredModel model() {
    if (model == null) {
      if (!ConfiguredModel.isRemote(settings)) {
        LocalModel.install(settings);
      }
      model = new ConfiguredModel(settings);
    }
    return model;
  }

  @Override
  public synchronized void close() {
    if (model != null) {
      model.close();
      model = null;
    }
  }
}
