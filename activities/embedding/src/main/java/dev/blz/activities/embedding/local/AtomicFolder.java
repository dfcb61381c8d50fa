package dev.blz.activities.embedding.local;

import static java.util.Objects.requireNonNull;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.settings.Home;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;

/** Makes a folder of the cache, which then is there whole or not at all. */
final class AtomicFolder {
  private static final String PREFIX = ".staging-";
  private static final Duration ABANDONED = Duration.ofDays(1);

  /** Writes what the folder is to hold. */
  interface Content {
    void writeTo(Path folder) throws IOException;
  }

  private AtomicFolder() {}

  static void fill(Path folder, Content content) throws IOException {
    Path parent = Home.createPrivate(requireNonNull(folder.getParent()));
    deleteAbandoned(parent);
    Path scratch = Files.createTempDirectory(parent, PREFIX);
    try {
      content.writeTo(scratch);
      try (Stream<Path> files = Files.walk(scratch)) {
        for (Path file : files.toList()) {
          AtomicFiles.sync(file);
        }
      }
      Files.move(scratch, folder, StandardCopyOption.ATOMIC_MOVE);
    } catch (FileSystemException e) {
      // Another process may have been quicker.
      if (!Files.isDirectory(folder)) {
        throw e;
      }
    } finally {
      AtomicFiles.deleteTree(scratch);
    }
  }

  private static void deleteAbandoned(Path parent) throws IOException {
    long oldest = Instant.now().minus(ABANDONED).toEpochMilli();
    try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(parent, PREFIX + "*")) {
      for (Path leftover : leftovers) {
        if (leftover.toFile().lastModified() < oldest) {
          AtomicFiles.deleteTree(leftover);
        }
      }
    }
  }
}
