package dev.blz.library.vectors;

import static java.util.Objects.requireNonNull;

import dev.blz.library.store.IndexedSource;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.util.IOUtils;

/** Keeps vector indexes open between queries, and reopens one after a commit. It is thread-safe. */
public final class VectorIndexCache {
  private final Map<VectorFolder, VectorIndex> open = new HashMap<>();

  /** Returns the model's vectors for the caller to close, or empty if missing or damaged. */
  public synchronized Optional<VectorIndex> acquire(IndexedSource source, String model)
      throws IOException {
    VectorFolder folder = VectorFolder.of(source.source(), model);
    VectorIndex cached = open.get(folder);
    if (cached != null && cached.isCurrentFor(source)) {
      return Optional.of(cached.retain());
    }
    for (VectorFolder other : List.copyOf(open.keySet())) {
      if (other.equals(folder) || !Files.isDirectory(other.path())) {
        requireNonNull(open.remove(other)).close();
      }
    }
    DirectoryReader reader = folder.open().orElse(null);
    if (reader == null) {
      return Optional.empty();
    }
    try {
      VectorIndex fresh = new VectorIndex(reader, source);
      open.put(folder, fresh);
      return Optional.of(fresh.retain());
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(reader);
      throw e;
    }
  }
}
