package dev.blz.activities.embedding;

import dev.blz.activities.embedding.local.LocalModel;
import dev.blz.activities.embedding.remote.RemoteModel;
import dev.blz.library.settings.Settings;
import dev.blz.library.store.IndexedSource;
import dev.blz.library.vectors.VectorUpdate;
import dev.blz.library.write.LibraryWriter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Embeds the chunks of sources. The model is loaded on first use and kept until this is closed. */
public final class SourceEmbedder implements AutoCloseable {
  private final Settings settings;
  private final LibraryWriter writer;
  private @Nullable ConfiguredModel model;

  public SourceEmbedder(Settings settings, LibraryWriter writer) {
    this.settings = settings;
    this.writer = writer;
  }

  /** Says what will be downloaded or sent to a service. Throws if the settings cannot work. */
  public static List<String> planNotes(Settings settings) {
    if (!ConfiguredModel.isRemote(settings)) {
      return LocalModel.downloadNotices(settings);
    }
    try (RemoteModel remote = new RemoteModel(settings)) {
      return List.of(remote.privacyNotice());
    }
  }

  /**
   * Embeds chunks of the current revision that have no vector, for about the time budget and at
   * least one batch. The first call may also download the model. Progress is durable and searchable
   * on return, even after a failure. The call that finishes deletes the vectors of removed chunks.
   */
  public EmbeddingProgress embedSome(String alias, Duration budget) {
    writer.library().get(alias); // Fails on an unknown source before any model is downloaded.
    ConfiguredModel loaded = model();
    try (IndexedSource source = writer.library().indexed(alias);
        VectorUpdate update = new VectorUpdate(source, loaded.identity())) {
      int embedded = new EmbeddingRun(loaded, update, budget).run();
      boolean complete = update.embeddedCount() == update.total();
      boolean finished = complete && source.source().isCurrent();
      if (!source.source().facts().recipe().semantic()) {
        writer.update(alias, facts -> facts.withRecipe(facts.recipe().withSemantic(true)));
      }
      return new EmbeddingProgress(update.embeddedCount(), update.total(), embedded, finished);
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
