package dev.blz.activities.sources.download;

import static java.util.Objects.requireNonNull;

import dev.blz.activities.convert.formats.archive.Archives;
import dev.blz.activities.convert.formats.archive.UnpackLimit;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Extracts the regular files of a tar or a zip. Each is saved under a number, so that no name or
 * link in the archive can write outside the folder.
 */
public final class ArchiveExtractor {
  private ArchiveExtractor() {}

  /** Returns the wanted files, with their paths in the archive. They go below {@code scratch}. */
  public static List<SourceFile> extract(
      Path archive, Predicate<String> wanted, Path scratch, Settings settings) throws IOException {
    Path folder = Files.createTempDirectory(scratch, "unpacked");
    Map<String, SourceFile> files = new HashMap<>();
    Archives.forEach(
        Files.newByteChannel(archive),
        wanted,
        new UnpackLimit(settings, DownloadSettings.MAX_PACKAGE),
        (path, content) -> {
          Path next = folder.resolve(String.valueOf(files.size()));
          Files.copy(
              content,
              files.computeIfAbsent(path, unused -> new SourceFile(path, next)).location(),
              StandardCopyOption.REPLACE_EXISTING);
        });
    return SourceFile.sorted(files.values());
  }

  /**
   * Like {@link #extract} for an archive that is the whole source, so that a failure ends the job.
   */
  public static List<SourceFile> extractSource(
      Path archive, Predicate<String> wanted, Path scratch, Settings settings) {
    try {
      return extract(archive, wanted, scratch, settings);
    } catch (UnpackLimit.Exceeded e) {
      throw new BlzException(
          ErrorCode.FAILED,
          archive.getFileName() + " is too large when unpacked.",
          "Raise the setting " + DownloadSettings.MAX_PACKAGE.key() + ".",
          e);
    } catch (IOException e) {
      throw new BlzException(
          ErrorCode.FAILED,
          "Cannot unpack "
              + archive.getFileName()
              + ". "
              + DownloadTool.redact(Archives.explain(e)),
          "Get another copy or version of it.",
          e);
    }
  }

  /** Returns the wanted files of a package, with paths relative to its top-level folder. */
  public static List<SourceFile> unpack(Path archive, Predicate<String> wanted, Settings settings) {
    return unpack(archive, wanted, requireNonNull(archive.getParent()), settings);
  }

  /** The same for an archive in another program's cache, beside which nothing may be written. */
  public static List<SourceFile> unpack(
      Path archive, Predicate<String> wanted, Path scratch, Settings settings) {
    return SourceFile.sorted(
        extractSource(archive, path -> wanted.test(belowTopFolder(path)), scratch, settings)
            .stream()
            .map(file -> new SourceFile(belowTopFolder(file.path()), file.location()))
            .toList());
  }

  private static String belowTopFolder(String path) {
    return path.substring(path.indexOf('/') + 1);
  }
}
