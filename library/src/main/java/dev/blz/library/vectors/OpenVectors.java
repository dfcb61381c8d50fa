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

/** Keeps vectors open between queries, and sees each new commit at once. Thread-safe. */
public final class OpenVectors {
  private final Map<VectorFolder, VectorIndex> open = new HashMap<>();

  /** The source's vectors from that model, for the caller to close; empty if none is sound. */
  public synchronized Optional<VectorIndex> acquire(IndexedSource source, String model)
      throws IOException {
    VectorFolder folder = VectorFolder.of(source.source(), model);
    VectorIndex known = open.get(folder);
    if (known != null && known.serves(source)) {
      return Optional.of(known.retain());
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
