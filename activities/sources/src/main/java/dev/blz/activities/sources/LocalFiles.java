package dev.blz.activities.sources;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.ContentFormat;
import dev.blz.activities.convert.include.FileTree;
import dev.blz.activities.convert.include.ProjectFiles;
import dev.blz.activities.sources.download.ArchiveExtractor;
import dev.blz.activities.sources.listing.FileFilter;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.FolderWalker;
import dev.blz.activities.sources.listing.IncludableFiles;
import dev.blz.activities.sources.listing.OriginSnapshot;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.library.disk.Sha256;
import dev.blz.library.disk.UncheckedIo;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Recipe;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A local file, folder or archive as an origin. A hash of its files serves as its commit. */
public final class LocalFiles {
  private static final int FINGERPRINT_LENGTH = 40;

  private final Path path;
  private final FileFilter filter;
  private final FileListing listing;

  /** The files of a folder that are no pages, but that a page may include. */
  private final List<SourceFile> unlisted = new ArrayList<>();

  private LocalFiles(Path path, FileFilter filter) throws IOException {
    this.path = path;
    this.filter = filter;
    if (Files.isDirectory(path)) {
      listing = new FileListing(url(path));
      FolderWalker.listFolder(path, filter, listing);
      FileListing all = new FileListing("");
      FolderWalker.listFolder(path, filter.forIncludes(), all);
      Set<SourceFile> listed = Set.copyOf(listing.files());
      all.files().stream().filter(file -> !listed.contains(file)).forEach(unlisted::add);
    } else if (Files.isRegularFile(path)) {
      listing = new FileListing(url(requireNonNull(path.getParent())));
      listing.add(new SourceFile(name(), path));
    } else {
      throw new BlzException(
          ErrorCode.INVALID_INPUT,
          "There is no file or folder at " + path + ".",
          "Restore it, or add the source again from where it is now.");
    }
  }

  /** Lists the files, or returns empty if they still have the known fingerprint. */
  static Optional<OriginSnapshot> open(
      Path path,
      FileFilter filter,
      @Nullable String knownFingerprint,
      Path scratch,
      Settings settings)
      throws IOException {
    LocalFiles files = new LocalFiles(path, filter);
    String fingerprint = files.fingerprint(LocalFiles::contentHash);
    return fingerprint.equals(knownFingerprint) && files.listing.unreadable().isEmpty()
        ? Optional.empty()
        : Optional.of(files.snapshot(fingerprint, scratch, settings));
  }

  /**
   * Returns a text that changes when a file does. It reads only sizes and dates, so it is cheap.
   */
  public static String stamp(Recipe recipe) {
    Path path = Path.of(recipe.origin().location());
    return UncheckedIo.get(
        () ->
            new LocalFiles(path, new FileFilter(recipe.selection(), List.of()))
                .fingerprint(LocalFiles::sizeAndDate));
  }

  private OriginSnapshot snapshot(String fingerprint, Path scratch, Settings settings)
      throws IOException {
    if (Files.isDirectory(path)) {
      FileTree tree =
          IncludableFiles.inFolder(
              path, Stream.concat(listing.files().stream(), unlisted.stream()).toList(), settings);
      return new OriginSnapshot(
          name(), null, null, fingerprint, null, listing, new ProjectFiles(tree));
    }
    if (FilePageReader.formatOf(listing.files().get(0)) != ContentFormat.ARCHIVE) {
      return new OriginSnapshot(
          name(), null, null, fingerprint, null, listing, new ProjectFiles(FileTree.EMPTY));
    }
    FileFilter includable = filter.forIncludes();
    List<SourceFile> files =
        ArchiveExtractor.extractSource(
            path,
            entry ->
                includable.allowsEveryName(entry)
                    && !entry.matches(".*\\.class|META-INF/MANIFEST\\.MF"),
            scratch,
            settings);
    FileListing entries = new FileListing(url(path));
    files.stream()
        .filter(file -> filter.includes(file.path()) && filter.allowsEveryName(file.path()))
        .forEach(entries::add);
    return new OriginSnapshot(
        name(),
        null,
        null,
        fingerprint,
        null,
        entries,
        new ProjectFiles(IncludableFiles.of(files, settings)));
  }

  private String name() {
    return String.valueOf(requireNonNullElse(path.getFileName(), path));
  }

  private static String url(Path folder) {
    return "file://" + FileListing.escape(folder.toString()).replaceFirst("/$", "");
  }

  private String fingerprint(Function<SourceFile, String> stateOfListed) {
    Stream<String> parts =
        Stream.concat(
            listing.files().stream()
                .flatMap(file -> Stream.of(file.path(), stateOfListed.apply(file))),
            unlisted.stream().flatMap(file -> Stream.of(file.path(), sizeAndDate(file))));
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

  private static String sizeAndDate(SourceFile file) {
    try {
      return Files.size(file.location()) + " " + Files.getLastModifiedTime(file.location());
    } catch (IOException reportedWhenRead) {
      return "unreadable";
    }
  }
}
