package dev.blz.library.search;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.vectors.QueryModel;
import dev.blz.library.vectors.QueryModels;
import dev.blz.library.vectors.VectorIndexCache;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The models and open vector indexes that are kept between queries. It is thread-safe. */
final class VectorSearchCache {
  /** Shared, since a model is slow to load. It costs nothing until a source has vectors. */
  static final VectorSearchCache SHARED = new VectorSearchCache(new ServiceLoaderModels());

  final QueryModels models;
  final VectorIndexCache vectors = new VectorIndexCache();

  VectorSearchCache(QueryModels models) {
    this.models = models;
  }

  /** Finds the implementation with {@link ServiceLoader} on first use. */
  private static final class ServiceLoaderModels implements QueryModels {
    private @Nullable QueryModels found;

    @Override
    public synchronized QueryModel forSettings(Settings settings) {
      if (found == null) {
        ClassLoader loader = VectorSearchCache.class.getClassLoader();
        found = ServiceLoader.load(QueryModels.class, loader).findFirst().orElse(null);
      }
      if (found == null) {
        throw new BlzException(ErrorCode.FAILED, "No embedding model is installed.", null);
      }
      return found.forSettings(settings);
    }
  }
}
