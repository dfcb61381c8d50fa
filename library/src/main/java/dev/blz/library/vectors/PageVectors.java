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

/** What each page is about: the mean of its chunks' vectors, worked out when first needed. */
final class PageVectors {
  private final DirectoryReader reader;
  private final ChunkIndex chunks;
  private final ChunkVectorMap placement;
  private final int dimensions;

  /** Soft, since many pages with long vectors would fill the heap. */
  private final AtomicReferenceArray<SoftReference<float[]>> known;

  PageVectors(DirectoryReader reader, ChunkIndex chunks, ChunkVectorMap placement) {
    this.reader = reader;
    this.chunks = chunks;
    this.placement = placement;
    dimensions = VectorFolder.dimensions(reader);
    known = new AtomicReferenceArray<>(chunks.owners());
  }

  /** The vector of the page, or the index entry, that a chunk belongs to. */
  float[] around(int chunk) throws IOException {
    int owner = chunks.ownerOf(chunk);
    SoftReference<float[]> kept = known.get(owner);
    float[] mean = kept == null ? null : kept.get();
    if (mean == null) {
      mean = mean(owner);
      known.set(owner, new SoftReference<>(mean));
    }
    return mean;
  }

  private float[] mean(int owner) throws IOException {
    float[] sum = new float[dimensions];
    for (int chunk = chunks.firstChunk(owner); chunk < chunks.firstChunk(owner + 1); chunk++) {
      int document = placement.documentOfChunk[chunk];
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
