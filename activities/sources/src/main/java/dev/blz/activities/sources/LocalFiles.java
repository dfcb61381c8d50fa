package dev.blz.activities.sources;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.ContentFormat;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.FolderWalker;
import dev.blz.activities.sources.listing.OriginSnapshot;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.library.disk.Sha256;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A local file or folder as an origin. A hash of its text files serves as its commit. */
final class LocalFiles {
  private static final int FINGERPRINT_LENGTH = 40;

  private LocalFiles() {}

  /** Lists the files, or returns empty if they still have the known fingerprint. */
  static Optional<OriginSnapshot> open(
      Path path, FileFilter filter, @Nullable String knownFingerprint) throws IOException {
    FileListing listing;
    String name = String.valueOf(requireNonNullElse(path.getFileName(), path));
    if (Files.isDirectory(path)) {
      listing = new FileListing(url(path));
      FolderWalker.listFolder(path, filter, listing);
    } else if (Files.isRegularFile(path)) {
      listing = new FileListing(url(requireNonNull(path.getParent())));
      listing.add(new SourceFile(name, path));
    } else {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          "There is no file or folder at " + path + ".",
          "Restore it, or add the source again from where it is now.");
    }
    String fingerprint = fingerprint(listing);
    return fingerprint.equals(knownFingerprint) && listing.unreadable().isEmpty()
        ? Optional.empty()
        : Optional.of(new OriginSnapshot(name, null, null, fingerprint, null, listing));
  }

  private static String url(Path folder) {
    return "file://" + FileListing.escape(folder.toString()).replaceFirst("/$", "");
  }

  private static String fingerprint(FileListing listing) {
    Stream<String> parts =
        listing.files().stream().flatMap(file -> Stream.of(file.path(), contentHash(file)));
    return Sha256.hex(parts.toArray(String[]::new)).substring(0, FINGERPRINT_LENGTH);
  }

  private static String contentHash(SourceFile file) {
    try {
      return FilePageReader.formatOf(file) == ContentFormat.BINARY
          ? "binary"
          : Sha256.ofFile(file.location());
    } catch (IOException reportedWhenRead) {
      return "unreadable";
    }
  }
}
