package dev.blz.library.vectors;

import dev.blz.library.index.ChunkIndex;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.util.VectorUtil;

/** Computes each page's vector on first use, as the normalized mean of its chunks' vectors. */
final class PageVectors {
  private final DirectoryReader reader;
  private final ChunkIndex chunks;
  private final ChunkVectorMap vectorMap;
  private final int dimensions;

  /** The references are soft, since many pages with long vectors would fill the heap. */
  private final AtomicReferenceArray<SoftReference<float[]>> cache;

  PageVectors(DirectoryReader reader, ChunkIndex chunks, ChunkVectorMap vectorMap) {
    this.reader = reader;
    this.chunks = chunks;
    this.vectorMap = vectorMap;
    dimensions = VectorFolder.dimensions(reader);
    cache = new AtomicReferenceArray<>(chunks.parents());
  }

  /** The vector of the page, or the index entry, that a chunk belongs to. */
  float[] ofParent(int chunk) throws IOException {
    int parent = chunks.parentOf(chunk);
    SoftReference<float[]> cached = cache.get(parent);
    float[] mean = cached == null ? null : cached.get();
    if (mean == null) {
      mean = mean(parent);
      cache.set(parent, new SoftReference<>(mean));
    }
    return mean;
  }

  private float[] mean(int parent) throws IOException {
    float[] sum = new float[dimensions];
    for (int chunk = chunks.firstChunk(parent); chunk < chunks.firstChunk(parent + 1); chunk++) {
      int document = vectorMap.documentOfChunk[chunk];
      if (document != ChunkVectorMap.NONE) {
        LeafReaderContext segment =
            reader.leaves().get(ReaderUtil.subIndex(document, reader.leaves()));
        FloatVectorValues vectors = segment.reader().getFloatVectorValues(VectorFolder.VECTOR);
        vectors.advance(document - segment.docBase);
        VectorUtil.add(sum, vectors.vectorValue());
      }
    }
    return VectorUtil.l2normalize(sum, false);
  }
}
