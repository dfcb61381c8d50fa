package dev.blz.activities.embedding;

import dev.blz.activities.embedding.model.Embedder;
import dev.blz.activities.embedding.remote.RemoteModel;
import dev.blz.library.disk.FullClassPathLoader;
import dev.blz.library.settings.Settings;
import java.lang.reflect.InvocationTargetException;

/** Loads {@link RemoteModel} with the HTTP client, which a reading command's class path lacks. */
final class RemoteModelLoader {

  private static final String REMOTE_MODEL = "dev.blz.activities.embedding.remote.RemoteModel";

  private RemoteModelLoader() {}

  static Embedder load(Settings settings) {
    try {
      return FullClassPathLoader.forImplementationsOf(Embedder.class)
          .loadClass(REMOTE_MODEL)
          .asSubclass(Embedder.class)
          .getConstructor(Settings.class)
          .newInstance(settings);
    } catch (InvocationTargetException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("The launcher's class path is incomplete", e);
    }
  }
}
