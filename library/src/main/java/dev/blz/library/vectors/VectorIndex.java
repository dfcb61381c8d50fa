package dev.blz.library.vectors;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.store.IndexedSource;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.IntPredicate;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.VectorUtil;

/** One commit of a source's vectors, matched to the chunks of one revision. Close it after use. */
public final class VectorIndex implements Closeable {
  /** The graph is slower than a scan, and less exact, when few more than are wanted may be hits. */
  private static final int SCANNED_PER_WANTED = 8;

  private final DirectoryReader reader;
  private final ChunkIndex chunks;
  private final Placement placement;
  private final int covered;

  /** Told of a chunk and of the cosine between its vector and the query's. */
  public interface Neighbours {
    void accept(int chunk, float cosine);
  }

  /** Takes over the reader. */
  VectorIndex(DirectoryReader reader, IndexedSource source) throws IOException {
    this.reader = reader;
    chunks = source.index();
    placement = new Placement(reader, new Chunks(source).places());
    covered = placement.placed();
  }

  /** How many chunks have a vector. */
  public int covered() {
    return covered;
  }

  public boolean covers(int chunk) {
    return placement.documentOfChunk[chunk] != Placement.NONE;
  }

  /** The length of each vector; 0 if there is none. */
  public int dimensions() {
    return VectorFolder.dimensions(reader);
  }

  /** Finds at least the {@code count} nearest of the admitted chunks, in no order. */
  public void nearest(float[] query, int count, IntPredicate admitted, Neighbours neighbours)
      throws IOException {
    for (LeafReaderContext segment : reader.leaves()) {
      FixedBitSet documents = new FixedBitSet(segment.reader().maxDoc());
      for (int document = 0; document < documents.length(); document++) {
        int chunk = chunkOf(segment, document);
        if (chunk != Placement.NONE && admitted.test(chunk)) {
          documents.set(document);
        }
      }
      if (documents.cardinality() <= SCANNED_PER_WANTED * count) {
        scan(segment, query, documents, neighbours);
      } else {
        walk(segment, query, count, documents, neighbours);
      }
    }
  }

  private void scan(LeafReaderContext segment, float[] query, Bits documents, Neighbours neighbours)
      throws IOException {
    FloatVectorValues vectors = segment.reader().getFloatVectorValues(VectorFolder.VECTOR);
    while (vectors.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (documents.get(vectors.docID())) {
        neighbours.accept(
            chunkOf(segment, vectors.docID()), VectorUtil.dotProduct(query, vectors.vectorValue()));
      }
    }
  }

  private void walk(
      LeafReaderContext segment, float[] query, int count, Bits documents, Neighbours neighbours)
      throws IOException {
    TopDocs nearest =
        segment
            .reader()
            .searchNearestVectors(VectorFolder.VECTOR, query, count, documents, Integer.MAX_VALUE);
    for (ScoreDoc found : nearest.scoreDocs) {
      // Lucene moves the cosine into the range from 0 to 1.
      neighbours.accept(chunkOf(segment, found.doc), 2 * found.score - 1);
    }
  }

  private int chunkOf(LeafReaderContext segment, int document) {
    return placement.chunkOfDocument[segment.docBase + document];
  }

  /** Whether this is the last commit, and was matched to these very chunks. */
  @SuppressWarnings("ReferenceEquality")
  boolean serves(IndexedSource source) {
    try {
      return chunks == source.index() && reader.isCurrent();
    } catch (IOException deletedOrDamaged) {
      return false;
    }
  }

  /** Keeps it open for one more user. */
  VectorIndex retain() {
    reader.incRef();
    return this;
  }

  @Override
  public void close() throws IOException {
    reader.decRef();
  }
}
