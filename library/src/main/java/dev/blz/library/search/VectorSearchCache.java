package dev.blz.library.search;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.vectors.OpenVectors;
import dev.blz.library.vectors.QueryModel;
import dev.blz.library.vectors.QueryModels;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** What search by meaning keeps between queries: the models and the open vectors. Thread-safe. */
final class VectorSearchCache {
  /** Shared, since a model is slow to load. It costs nothing until a source has vectors. */
  static final VectorSearchCache OF_THIS_PROCESS = new VectorSearchCache(new Installed());

  final QueryModels models;
  final OpenVectors vectors = new OpenVectors();

  VectorSearchCache(QueryModels models) {
    this.models = models;
  }

  /** The models of the module that may use the network, found as a service when first needed. */
  private static final class Installed implements QueryModels {
    private @Nullable QueryModels found;

    @Override
    public synchronized QueryModel chosenBy(Settings settings) {
      if (found == null) {
        found =
            ServiceLoader.load(QueryModels.class, VectorSearchCache.class.getClassLoader())
                .findFirst()
                .orElseThrow(
                    () ->
                        new BlzException(
                            ErrorCode.FAILED, "No embedding model is installed.", null));
      }
      return found.chosenBy(settings);
    }
  }
}
