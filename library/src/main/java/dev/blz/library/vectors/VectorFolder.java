package dev.blz.library.vectors;

import dev.blz.library.disk.Sha256;
import dev.blz.library.store.Source;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.CorruptIndexException;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.IndexFormatTooNewException;
import org.apache.lucene.index.IndexFormatTooOldException;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

/**
 * The folder of one source's vectors from one model: a Lucene index with a document for each chunk.
 * It is separate from the keyword index, so that rebuilding that one needs no model.
 */
record VectorFolder(Path path) {
  /** The field with the id of the vector's chunk; see {@link ChunkTexts#chunkIds}. */
  static final String CHUNK_ID = "place";

  /** The field with the hash of the text that was embedded. */
  static final String TEXT_HASH = "hash";

  static final String VECTOR = "vector";

  /** Other failures may be transient, and must not discard vectors that cost hours or money. */
  private static final List<Class<? extends IOException>> CORRUPTION_EXCEPTIONS =
      List.of(
          CorruptIndexException.class,
          IndexFormatTooOldException.class,
          IndexFormatTooNewException.class,
          FileNotFoundException.class,
          NoSuchFileException.class,
          EOFException.class);

  static VectorFolder of(Source source, String model) {
    return new VectorFolder(
        source.path().resolve("vectors").resolve(Sha256.hex(model).substring(0, 16)));
  }

  /** Returns the number of dimensions, or 0 if there is no vector. */
  static int dimensions(DirectoryReader reader) {
    return reader.leaves().isEmpty()
        ? 0
        : reader.leaves().get(0).reader().getFieldInfos().fieldInfo(VECTOR).getVectorDimension();
  }

  Directory directory() throws IOException {
    return FSDirectory.open(path);
  }

  /** Opens the last commit and verifies its checksums. Returns empty if missing or damaged. */
  Optional<DirectoryReader> open() throws IOException {
    if (!Files.isDirectory(path)) {
      return Optional.empty();
    }
    Directory directory = directory();
    DirectoryReader reader = null;
    try {
      reader = DirectoryReader.open(directory);
      for (LeafReaderContext segment : reader.leaves()) {
        segment.reader().checkIntegrity();
      }
      reader.getReaderCacheHelper().addClosedListener(key -> directory.close());
      return Optional.of(reader);
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(reader, directory);
      if (e instanceof IOException failure
          && CORRUPTION_EXCEPTIONS.stream().noneMatch(kind -> kind.isInstance(e))) {
        throw failure;
      }
      return Optional.empty();
    }
  }
}
