package dev.blz.library.disk;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Predicate;
import org.apache.lucene.util.IOUtils;

/** File changes of which a reader, or a process restarted after a crash, sees all or nothing. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Replaces the file, which only its owner can read, and survives a power cut once done. */
  public static void replace(Path file, byte[] content) {
    write(file, content, true);
  }

  /** As {@link #replace}, without waiting for the disk: for files that can be made again. */
  public static void replaceUnsynced(Path file, byte[] content) {
    write(file, content, false);
  }

  private static void write(Path file, byte[] content, boolean sync) {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    try {
      Files.createDirectories(folder);
      Path part = Files.createTempFile(folder, ".", ".part");
      try {
        Files.write(part, content);
        if (sync) {
          sync(part);
        }
        Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(part);
      }
      if (sync) {
        sync(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits until a file, or a folder's list of names, is on the disk. */
  public static void sync(Path path) throws IOException {
    IOUtils.fsync(path, Files.isDirectory(path));
  }

  /** Deletes each child of the folder that does not pass the test. */
  public static void retainChildren(Path folder, Predicate<Path> keep) {
    OptionalFiles.list(folder).stream().filter(keep.negate()).forEach(AtomicFiles::deleteTree);
  }

  /** Deletes a file or a whole folder, if it is there, without following links. */
  public static void deleteTree(Path path) {
    try {
      if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
        try (DirectoryStream<Path> children = Files.newDirectoryStream(path)) {
          children.forEach(AtomicFiles::deleteTree);
        }
      }
      Files.deleteIfExists(path);
    } catch (NoSuchFileException gone) {
      // Someone else deleted it first.
    } catch (DirectoryNotEmptyException writtenMeanwhile) {
      deleteTree(path);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
