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
 * The vectors that one model gave one source: a Lucene index with a document for each chunk. It is
 * apart from the keyword index, so that rebuilding that one needs no model.
 */
record VectorFolder(Path path) {
  /** The field that says which chunk a vector is of; see {@link ChunkTexts#places}. */
  static final String PLACE = "place";

  /** The field with the hash of the text that was embedded. */
  static final String HASH = "hash";

  static final String VECTOR = "vector";

  /** Any other failure to read may pass, and must not cost vectors that took hours or money. */
  private static final List<Class<? extends IOException>> DAMAGE =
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

  /** The length of each vector; 0 if there is none. */
  static int dimensions(DirectoryReader reader) {
    return reader.leaves().isEmpty()
        ? 0
        : reader.leaves().get(0).reader().getFieldInfos().fieldInfo(VECTOR).getVectorDimension();
  }

  Directory directory() throws IOException {
    return FSDirectory.open(path);
  }

  /** The last commit, checked byte for byte; empty if there is none or it is damaged. */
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
          && DAMAGE.stream().noneMatch(kind -> kind.isInstance(e))) {
        throw failure;
      }
      return Optional.empty();
    }
  }
}
