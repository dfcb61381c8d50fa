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
 * Gives vectors to those chunks of a source that have none from one model. A text that the model
 * has embedded before keeps its vector, wherever it now stands. Thread-safe.
 */
public final class VectorUpdate implements Closeable {
  /** The most vectors that a crash can cost. */
  private static final int COMMIT_EVERY = 1000;

  /** A merge builds its graph anew, so this bounds the longest one. */
  private static final int LARGEST_SEGMENT_MB = 16;

  /** Long enough for an attempt that was given up to end. */
  private static final Duration LOCK_WAIT = Duration.ofSeconds(60);

  private final ChunkTexts chunks;
  private final long[] places;
  private final Directory directory;
  private final IndexWriter writer;
  private final DirectoryReader before;
  private final ChunkVectorMap placement;
  private int next;
  private int done;
  private int uncommitted;

  /** A chunk that needs a vector, and the text to embed. */
  public record Wanted(int chunk, String text) {}

  /** Damaged vectors are dropped, and so are wanted again. The source must stay open. */
  public VectorUpdate(IndexedSource source, String model) throws IOException {
    chunks = new ChunkTexts(source);
    places = chunks.places();
    VectorFolder folder = VectorFolder.of(source.source(), model);
    directory = new SleepingLockWrapper(folder.directory(), LOCK_WAIT.toMillis(), 100);
    IndexWriter opened = null;
    try {
      dropIfDamaged(folder);
      opened = new IndexWriter(directory, configuration());
      before = DirectoryReader.open(opened);
      placement = new ChunkVectorMap(before, places);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(opened, directory);
      throw e;
    }
    writer = opened;
    done = placement.placed();
  }

  private void dropIfDamaged(VectorFolder folder) throws IOException {
    try (Lock lock = directory.obtainLock(IndexWriter.WRITE_LOCK_NAME);
        DirectoryReader sound = folder.open().orElse(null)) {
      for (String file : sound == null ? directory.listAll() : new String[0]) {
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
            new TieredMergePolicy().setMaxMergedSegmentMB(LARGEST_SEGMENT_MB).setSegmentsPerTier(5))
        .setCommitOnClose(false);
  }

  public int total() {
    return places.length;
  }

  /** How many chunks have a vector. */
  public synchronized int done() {
    return done;
  }

  /** Hands out each chunk that needs the model once; none when all have been handed out. */
  public synchronized List<Wanted> take(int most) throws IOException {
    List<Wanted> wanted = new ArrayList<>();
    for (; next < places.length && wanted.size() < most; next++) {
      if (placement.documentOfChunk[next] == ChunkVectorMap.NONE) {
        Wanted chunk = new Wanted(next, chunks.text(next));
        Optional<float[]> known = vectorOf(chunk.text());
        if (known.isPresent()) {
          put(chunk, known.get());
        } else {
          wanted.add(chunk);
        }
      }
    }
    return wanted;
  }

  private Optional<float[]> vectorOf(String text) throws IOException {
    Term hash = new Term(VectorFolder.HASH, hash(text));
    for (LeafReaderContext segment : before.leaves()) {
      PostingsEnum documents = segment.reader().postings(hash);
      if (documents != null) {
        FloatVectorValues vectors = segment.reader().getFloatVectorValues(VectorFolder.VECTOR);
        vectors.advance(documents.nextDoc());
        return Optional.of(vectors.vectorValue().clone());
      }
    }
    return Optional.empty();
  }

  /** Stores a chunk's vector, which must have the length 1. */
  public synchronized void put(Wanted chunk, float[] vector) throws IOException {
    long place = places[chunk.chunk()];
    Document document = new Document();
    document.add(new StringField(VectorFolder.PLACE, term(place).bytes(), Field.Store.NO));
    document.add(new NumericDocValuesField(VectorFolder.PLACE, place));
    document.add(new StringField(VectorFolder.HASH, hash(chunk.text()), Field.Store.NO));
    document.add(
        new KnnFloatVectorField(VectorFolder.VECTOR, vector, VectorSimilarityFunction.DOT_PRODUCT));
    writer.addDocument(document);
    done++;
    if (++uncommitted == COMMIT_EVERY) {
      commit();
    }
  }

  /** The length of the vectors that are stored already; 0 if none are. */
  public int dimensions() {
    return VectorFolder.dimensions(before);
  }

  /**
   * Makes the vectors durable and searchable. Those of removed chunks go once no chunk is left that
   * might have the same text.
   */
  public synchronized void commit() throws IOException {
    if (done == total()) {
      writer.deleteDocuments(
          placement.abandoned.stream().map(VectorUpdate::term).toArray(Term[]::new));
    }
    writer.commit();
    uncommitted = 0;
  }

  /** Forgets what was not committed. */
  @Override
  public synchronized void close() throws IOException {
    IOUtils.close(before, writer, directory);
  }

  private static Term term(long place) {
    return new Term(VectorFolder.PLACE, HexFormat.of().toHexDigits(place));
  }

  private static String hash(String text) {
    return Sha256.hex(text).substring(0, 32);
  }
}
