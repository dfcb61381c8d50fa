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

/** Creates a folder in the cache atomically, so that it is either complete or absent. */
final class AtomicFolder {
  private static final String STAGING_PREFIX = ".staging-";
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  /** Writes the folder's files. */
  interface Content {
    void writeTo(Path folder) throws IOException;
  }

  private AtomicFolder() {}

  static void create(Path folder, Content content) throws IOException {
    Path parent = Home.createPrivate(requireNonNull(folder.getParent()));
    deleteAbandoned(parent);
    Path staging = Files.createTempDirectory(parent, STAGING_PREFIX);
    try {
      content.writeTo(staging);
      try (Stream<Path> files = Files.walk(staging)) {
        for (Path file : files.toList()) {
          AtomicFiles.sync(file);
        }
      }
      Files.move(staging, folder, StandardCopyOption.ATOMIC_MOVE);
    } catch (FileSystemException e) {
      // Another process may have created the folder first.
      if (!Files.isDirectory(folder)) {
        throw e;
      }
    } finally {
      AtomicFiles.deleteTree(staging);
    }
  }

  private static void deleteAbandoned(Path parent) throws IOException {
    long cutoff = Instant.now().minus(ABANDONED_AFTER).toEpochMilli();
    try (DirectoryStream<Path> leftovers = Files.newDirectoryStream(parent, STAGING_PREFIX + "*")) {
      for (Path leftover : leftovers) {
        if (leftover.toFile().lastModified() < cutoff) {
          AtomicFiles.deleteTree(leftover);
        }
      }
    }
  }
}
