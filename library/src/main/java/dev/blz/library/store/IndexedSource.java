package dev.blz.library.store;

import dev.blz.library.index.ChunkIndex;

/** A source and its open search index. Closing it releases the reference to the index. */
public record IndexedSource(Source source, ChunkIndex index) implements AutoCloseable {
  @Override
  public void close() {
    index.release();
  }
}
