package dev.blz.library.store;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.FileMutex;
import dev.blz.library.index.ChunkIndex;
import dev.blz.library.index.IndexFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps one source's index open between queries, and rebuilds it when it cannot be used. */
final class OpenIndex {
  private static final Logger LOG = LoggerFactory.getLogger(OpenIndex.class);

  private @Nullable ChunkIndex index;
  private String stamp = "";
  private boolean distrusted;

  /** How the index's files were when it was opened; null for an index of this process's own. */
  private @Nullable Long files;

  /** Empty if the source has been changed meanwhile, and must be read again. */
  synchronized Optional<IndexedSource> acquire(Source source) throws IOException {
    IndexFolder folder = source.folder().index();
    if (index == null
        || !stamp.equals(source.head().stamp())
        || (files != null && files != folder.fingerprint())) {
      close();
      files = folder.fingerprint();
      DirectoryReader reader = folder.open(source.head().stamp(), distrusted).orElse(null);
      if (reader == null && source.isCurrent()) {
        reader = rebuild(source);
      }
      if (reader == null) {
        return Optional.empty();
      }
      index = read(source, reader);
      stamp = source.head().stamp();
      distrusted = false;
    }
    return index.retain() ? Optional.of(new IndexedSource(source, index)) : Optional.empty();
  }

  /** Makes the next use check every byte first. */
  synchronized void distrust() {
    distrusted = true;
    close();
  }

  synchronized void close() {
    if (index != null) {
      index.release();
      index = null;
    }
  }

  private static ChunkIndex read(Source source, DirectoryReader reader) throws IOException {
    try {
      List<PageRef> pages = source.pageRefs();
      return new ChunkIndex(
          reader,
          pages.stream().map(PageRef::id).toList(),
          pages.stream().map(PageRef::url).toList());
    } catch (IOException | RuntimeException e) {
      IOUtils.closeWhileHandlingException(reader);
      throw e;
    }
  }

  private @Nullable DirectoryReader rebuild(Source source) throws IOException {
    LOG.info("Rebuilding the index of {}", source.alias());
    IndexFolder folder = source.folder().index();
    try (FileMutex lock =
        FileMutex.acquire(source.folder().indexLock(), Duration.ZERO).orElse(null)) {
      if (!source.isCurrent()) {
        return null;
      }
      if (lock != null) {
        Indexing.rebuild(source, folder);
        files = folder.fingerprint();
        return folder
            .open(source.head().stamp(), false)
            .orElseThrow(() -> new NoSuchFileException(folder.path().toString()));
      }
    } catch (IOException | UncheckedIOException readOnly) {
      LOG.info("Cannot write the index of {}: {}", source.alias(), readOnly.toString());
    }
    return buildOwn(source);
  }

  /** For a reader that may not write: the files are unlinked at once, and last while mapped. */
  private DirectoryReader buildOwn(Source source) throws IOException {
    Path scratch = Files.createTempDirectory("blz-index");
    try {
      IndexFolder folder = new IndexFolder(scratch.resolve("index"));
      Indexing.rebuild(source, folder);
      files = null;
      return folder
          .open(source.head().stamp(), false)
          .orElseThrow(() -> source.folder().damaged("its index cannot be rebuilt"));
    } finally {
      AtomicFiles.deleteTree(scratch);
    }
  }
}
