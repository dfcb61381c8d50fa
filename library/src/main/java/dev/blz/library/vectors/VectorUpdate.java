package dev.blz.library.vectors;

import dev.blz.library.disk.Sha256;
import dev.blz.library.store.IndexedSource;
import java.io.Closeable;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.document.Document;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.KnnFloatVectorField;
import org.apache.lucene.document.NumericDocValuesField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FloatVectorValues;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.index.Term;
import org.apache.lucene.index.TieredMergePolicy;
import org.apache.lucene.index.VectorSimilarityFunction;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.Lock;
import org.apache.lucene.store.SleepingLockWrapper;
import org.apache.lucene.util.IOUtils;

/**
 * Adds one model's vectors for the chunks of a source that lack them. A text that was embedded
 * before reuses its vector, even if it has moved to another chunk. It is thread-safe.
 */
public final class VectorUpdate implements Closeable {
  /** A crash loses at most this many vectors. */
  private static final int MAX_UNCOMMITTED = 1000;

  /** A merge rebuilds the HNSW graph, so this limits how long one can take. */
  private static final int MAX_SEGMENT_MB = 16;

  /** This is long enough for an abandoned attempt to end and release the lock. */
  private static final Duration LOCK_TIMEOUT = Duration.ofSeconds(60);

  private final ChunkTexts chunks;
  private final long[] chunkIds;
  private final Directory directory;
  private final IndexWriter writer;
  private final DirectoryReader existing;
  private final ChunkVectorMap vectorMap;
  private int next;
  private int embeddedCount;
  private int uncommitted;

  /** A chunk that needs a vector, and the text to embed. */
  public record PendingChunk(int chunk, String text) {}

  /** Deletes damaged vectors, so that they are embedded again. The source must stay open. */
  public VectorUpdate(IndexedSource source, String model) throws IOException {
    chunks = new ChunkTexts(source.source(), source.index());
    chunkIds = chunks.chunkIds();
    VectorFolder folder = VectorFolder.of(source.source(), model);
    directory = new SleepingLockWrapper(folder.directory(), LOCK_TIMEOUT.toMillis(), 100);
    IndexWriter opened = null;
    try {
      dropIfDamaged(folder);
      opened = new IndexWriter(directory, configuration());
      existing = DirectoryReader.open(opened);
      vectorMap = new ChunkVectorMap(existing, chunkIds);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(opened, directory);
      throw e;
    }
    writer = opened;
    embeddedCount = vectorMap.embeddedCount();
  }

  private void dropIfDamaged(VectorFolder folder) throws IOException {
    try (Lock lock = directory.obtainLock(IndexWriter.WRITE_LOCK_NAME);
        DirectoryReader intact = folder.open().orElse(null)) {
      for (String file : intact == null ? directory.listAll() : new String[0]) {
        if (!file.equals(IndexWriter.WRITE_LOCK_NAME)) {
          lock.ensureValid();
          directory.deleteFile(file);
        }
      }
    }
  }

  private static IndexWriterConfig configuration() {
    return new IndexWriterConfig()
        .setCodec(new HighDimensionCodec())
        .setMergeScheduler(new SerialMergeScheduler())
        .setMergePolicy(
            new TieredMergePolicy().setMaxMergedSegmentMB(MAX_SEGMENT_MB).setSegmentsPerTier(5))
        .setCommitOnClose(false);
  }

  public int total() {
    return chunkIds.length;
  }

  /** How many chunks have a vector. */
  public synchronized int embeddedCount() {
    return embeddedCount;
  }

  /** Returns the next chunks to embed, each only once, and an empty list after the last. */
  public synchronized List<PendingChunk> nextBatch(int maxChunks) throws IOException {
    List<PendingChunk> batch = new ArrayList<>();
    for (; next < chunkIds.length && batch.size() < maxChunks; next++) {
      if (vectorMap.documentOfChunk[next] == ChunkVectorMap.NONE) {
        PendingChunk chunk = new PendingChunk(next, chunks.text(next));
        Optional<float[]> reusable = vectorOf(chunk.text());
        if (reusable.isPresent()) {
          put(chunk, reusable.get());
        } else {
          batch.add(chunk);
        }
      }
    }
    return batch;
  }

  private Optional<float[]> vectorOf(String text) throws IOException {
    Term hash = new Term(VectorFolder.TEXT_HASH, hash(text));
    for (LeafReaderContext segment : existing.leaves()) {
      PostingsEnum documents = segment.reader().postings(hash);
      if (documents != null) {
        FloatVectorValues vectors = segment.reader().getFloatVectorValues(VectorFolder.VECTOR);
        vectors.advance(documents.nextDoc());
        return Optional.of(vectors.vectorValue().clone());
      }
    }
    return Optional.empty();
  }

  /** Stores a chunk's vector, which must be a unit vector. */
  public synchronized void put(PendingChunk chunk, float[] vector) throws IOException {
    long chunkId = chunkIds[chunk.chunk()];
    Document document = new Document();
    document.add(new StringField(VectorFolder.CHUNK_ID, term(chunkId).bytes(), Field.Store.NO));
    document.add(new NumericDocValuesField(VectorFolder.CHUNK_ID, chunkId));
    document.add(new StringField(VectorFolder.TEXT_HASH, hash(chunk.text()), Field.Store.NO));
    document.add(
        new KnnFloatVectorField(VectorFolder.VECTOR, vector, VectorSimilarityFunction.DOT_PRODUCT));
    writer.addDocument(document);
    embeddedCount++;
    if (++uncommitted == MAX_UNCOMMITTED) {
      commit();
    }
  }

  /** Returns the number of dimensions of the stored vectors, or 0 if there are none. */
  public int dimensions() {
    return VectorFolder.dimensions(existing);
  }

  /**
   * Makes the vectors durable and searchable. Vectors of removed chunks are deleted only when every
   * chunk has one, since until then they may be reused.
   */
  public synchronized void commit() throws IOException {
    if (embeddedCount == total()) {
      writer.deleteDocuments(
          vectorMap.orphanedIds.stream().map(VectorUpdate::term).toArray(Term[]::new));
    }
    writer.commit();
    uncommitted = 0;
  }

  /** Discards what was not committed. */
  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(existing, writer, directory);
  }

  private static Term term(long chunkId) {
    return new Term(VectorFolder.CHUNK_ID, HexFormat.of().toHexDigits(chunkId));
  }

  private static String hash(String text) {
    return Sha256.hex(text).substring(0, 32);
  }
}
