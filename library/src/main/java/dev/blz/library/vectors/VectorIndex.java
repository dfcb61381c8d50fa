package dev.blz.library.vectors;

import dev.blz.library.index.ChunkIndex;
import dev.blz.library.rank.Scores;
import dev.blz.library.store.IndexedSource;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.IntPredicate;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.VectorUtil;

/** One commit of a source's vectors, matched to the chunks of one revision. Close it after use. */
public final class VectorIndex implements Closeable {
  /** The number of nearest neighbours that are rescored with their page's vector. */
  private static final int CANDIDATES = 200;

  /** Up to this many chunks, an exact scan is faster than the approximate HNSW search. */
  private static final int MAX_EXACT_SCAN = 8 * CANDIDATES;

  /** The share of a chunk's score that comes from its page's vector. */
  private static final float PAGE_WEIGHT = 0.4f;

  private final DirectoryReader reader;
  private final ChunkIndex chunks;
  private final ChunkVectorMap vectorMap;
  private final PageVectors pages;
  private final int embeddedCount;

  /** Takes ownership of the reader. */
  VectorIndex(DirectoryReader reader, IndexedSource source) throws IOException {
    this.reader = reader;
    chunks = source.index();
    vectorMap = new ChunkVectorMap(reader, new ChunkTexts(source.source(), chunks).chunkIds());
    pages = new PageVectors(reader, chunks, vectorMap);
    embeddedCount = vectorMap.embeddedCount();
  }

  public int embeddedCount() {
    return embeddedCount;
  }

  public boolean hasVector(int chunk) {
    return vectorMap.documentOfChunk[chunk] != ChunkVectorMap.NONE;
  }

  /** Returns the number of dimensions, or 0 if there is no vector. */
  public int dimensions() {
    return VectorFolder.dimensions(reader);
  }

  /** Scores the nearest accepted chunks by a mix of their own cosine and that of their page. */
  public Scores nearest(float[] query, IntPredicate accepted) throws IOException {
    Scores chunkCosines = new Scores(search(query, accepted));
    float[] cosines = new float[chunks.chunks()];
    for (int chunk : chunkCosines.top(CANDIDATES)) {
      cosines[chunk] =
          (1 - PAGE_WEIGHT) * chunkCosines.values()[chunk]
              + PAGE_WEIGHT * VectorUtil.dotProduct(query, pages.ofParent(chunk));
    }
    return new Scores(cosines);
  }

  private float[] search(float[] query, IntPredicate accepted) throws IOException {
    float[] cosines = new float[chunks.chunks()];
    for (LeafReaderContext segment : reader.leaves()) {
      FixedBitSet documents = new FixedBitSet(segment.reader().maxDoc());
      for (int document = 0; document < documents.length(); document++) {
        int chunk = chunkOf(segment, document);
        if (chunk != ChunkVectorMap.NONE && accepted.test(chunk)) {
          documents.set(document);
        }
      }
      if (documents.cardinality() <= MAX_EXACT_SCAN) {
        searchExactly(segment, query, documents, cosines);
      } else {
        searchGraph(segment, query, documents, cosines);
      }
    }
    return cosines;
  }

  private void searchExactly(
      LeafReaderContext segment, float[] query, Bits documents, float[] cosines)
      throws IOException {
    FloatVectorValues vectors = segment.reader().getFloatVectorValues(VectorFolder.VECTOR);
    while (vectors.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (documents.get(vectors.docID())) {
        cosines[chunkOf(segment, vectors.docID())] =
            VectorUtil.dotProduct(query, vectors.vectorValue());
      }
    }
  }

  private void searchGraph(
      LeafReaderContext segment, float[] query, Bits documents, float[] cosines)
      throws IOException {
    LeafReader leaf = segment.reader();
    TopDocs nearest =
        leaf.searchNearestVectors(
            VectorFolder.VECTOR, query, CANDIDATES, documents, Integer.MAX_VALUE);
    for (ScoreDoc found : nearest.scoreDocs) {
      // Lucene maps the cosine to the range from 0 to 1, and this reverses that.
      cosines[chunkOf(segment, found.doc)] = 2 * found.score - 1;
    }
  }

  private int chunkOf(LeafReaderContext segment, int document) {
    return vectorMap.chunkOfDocument[segment.docBase + document];
  }

  /** Whether this is the latest commit, and was matched to this very chunk index. */
  @SuppressWarnings("ReferenceEquality")
  boolean isCurrentFor(IndexedSource source) {
    try {
      return chunks == source.index() && reader.isCurrent();
    } catch (IOException deletedOrDamaged) {
      return false;
    }
  }

  /** Adds a reference, which {@link #close} releases. */
  VectorIndex retain() {
    reader.incRef();
    return this;
  }

  @Override
  public void close() throws IOException {
    reader.decRef();
  }
}
