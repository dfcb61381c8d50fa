package dev.blz.library.vectors;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.rank.Scores;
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
  /** How many chunks are looked for, before their pages are taken into account. */
  private static final int CANDIDATES = 200;

  /** Among so few chunks, the graph is slower than a scan as well as less exact. */
  private static final int MOST_SCANNED = 8 * CANDIDATES;

  /** How much a chunk's page counts beside the chunk itself. */
  private static final float PAGE = 0.4f;

  private final DirectoryReader reader;
  private final ChunkIndex chunks;
  private final ChunkVectorMap placement;
  private final PageVectors pages;
  private final int covered;

  /** Takes over the reader. */
  VectorIndex(DirectoryReader reader, IndexedSource source) throws IOException {
    this.reader = reader;
    chunks = source.index();
    placement = new ChunkVectorMap(reader, new ChunkTexts(source).places());
    pages = new PageVectors(reader, chunks, placement);
    covered = placement.placed();
  }

  /** How many chunks have a vector. */
  public int covered() {
    return covered;
  }

  public boolean covers(int chunk) {
    return placement.documentOfChunk[chunk] != ChunkVectorMap.NONE;
  }

  /** The length of each vector; 0 if there is none. */
  public int dimensions() {
    return VectorFolder.dimensions(reader);
  }

  /**
   * For the nearest of the admitted chunks, the cosine between the query and the chunk in its page.
   */
  public Scores nearest(float[] query, IntPredicate admitted) throws IOException {
    Scores own = new Scores(search(query, admitted));
    float[] cosines = new float[chunks.chunks()];
    for (int chunk : own.best(CANDIDATES)) {
      cosines[chunk] =
          (1 - PAGE) * own.values()[chunk]
              + PAGE * VectorUtil.dotProduct(query, pages.around(chunk));
    }
    return new Scores(cosines);
  }

  private float[] search(float[] query, IntPredicate admitted) throws IOException {
    float[] cosines = new float[chunks.chunks()];
    for (LeafReaderContext segment : reader.leaves()) {
      FixedBitSet documents = new FixedBitSet(segment.reader().maxDoc());
      for (int document = 0; document < documents.length(); document++) {
        int chunk = chunkOf(segment, document);
        if (chunk != ChunkVectorMap.NONE && admitted.test(chunk)) {
          documents.set(document);
        }
      }
      if (documents.cardinality() <= MOST_SCANNED) {
        scan(segment, query, documents, cosines);
      } else {
        walk(segment, query, documents, cosines);
      }
    }
    return cosines;
  }

  private void scan(LeafReaderContext segment, float[] query, Bits documents, float[] cosines)
      throws IOException {
    FloatVectorValues vectors = segment.reader().getFloatVectorValues(VectorFolder.VECTOR);
    while (vectors.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (documents.get(vectors.docID())) {
        cosines[chunkOf(segment, vectors.docID())] =
            VectorUtil.dotProduct(query, vectors.vectorValue());
      }
    }
  }

  private void walk(LeafReaderContext segment, float[] query, Bits documents, float[] cosines)
      throws IOException {
    TopDocs nearest =
        segment
            .reader()
            .searchNearestVectors(
                VectorFolder.VECTOR, query, CANDIDATES, documents, Integer.MAX_VALUE);
    for (ScoreDoc found : nearest.scoreDocs) {
      // Lucene moves the cosine into the range from 0 to 1.
      cosines[chunkOf(segment, found.doc)] = 2 * found.score - 1;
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
