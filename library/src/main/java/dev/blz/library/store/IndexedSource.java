package dev.blz.library.store;

import dev.blz.library.index.ChunkIndex;

/** A source with the index that matches it. Close it to let the index go. */
public record IndexedSource(Source source, ChunkIndex index) implements AutoCloseable {
  @Override
  public void close() {
    index.release();
  }
}
