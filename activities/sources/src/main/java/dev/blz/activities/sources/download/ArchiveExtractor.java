package dev.blz.activities.sources.download;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.settings.Settings;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/**
 * Extracts the regular files of a gzipped tar or a zip. Each is saved under a number, so that no
 * name or link in the archive can write outside the folder.
 */
public final class ArchiveExtractor {
  private final Path folder;
  private final Predicate<String> wanted;
  private final Map<String, SourceFile> files = new TreeMap<>();
  private long remainingBytes;

  private ArchiveExtractor(Path folder, Predicate<String> wanted, long limit) {
    this.folder = folder;
    this.wanted = wanted;
    this.remainingBytes = limit;
  }

  /** Returns the wanted files, with paths relative to the archive's top-level folder. */
  public static List<SourceFile> unpack(Path archive, Predicate<String> wanted, Settings settings)
      throws IOException {
    Path folder = Files.createDirectories(archive.resolveSibling("unpacked"));
    ArchiveExtractor extractor =
        new ArchiveExtractor(folder, wanted, settings.get(DownloadSettings.MAX_PACKAGE));
    try {
      if (archive.toString().matches(".*\\.(?:whl|zip)")) {
        extractor.readZip(archive);
      } else {
        extractor.readTar(archive);
      }
    } catch (IOException e) {
      String reason = DownloadTool.redact(String.valueOf(e.getMessage()));
      throw new BlzException(
          ErrorCode.FAILED,
          "Cannot unpack " + archive.getFileName() + ": " + reason,
          "Try again, or try another version.",
          e);
    }
    return SourceFile.sorted(extractor.files.values());
  }

  private void readTar(Path archive) throws IOException {
    try (InputStream bytes = new BufferedInputStream(Files.newInputStream(archive));
        TarArchiveInputStream tar =
            new TarArchiveInputStream(new GZIPInputStream(bytes), UTF_8.name())) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        countAgainstLimit(entry.getRealSize());
        boolean regular = entry.isFile() && !entry.isLink() && !entry.isSymbolicLink();
        if (regular && isWanted(entry.getName())) {
          Files.copy(tar, allocateFile(entry.getName()), StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  private void readZip(Path archive) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(archive).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (!entry.isDirectory() && !entry.isUnixSymlink() && isWanted(entry.getName())) {
          try (InputStream in = zip.getInputStream(entry);
              OutputStream out = Files.newOutputStream(allocateFile(entry.getName()))) {
            // A zip may understate its sizes, so count the bytes as they are read.
            byte[] buffer = new byte[1 << 16];
            for (int length; (length = in.read(buffer)) >= 0; ) {
              countAgainstLimit(length);
              out.write(buffer, 0, length);
            }
          }
        }
      }
    }
  }

  private void countAgainstLimit(long bytes) {
    remainingBytes -= bytes;
    if (remainingBytes < 0) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The package is too large when unpacked.",
          "Raise the setting " + DownloadSettings.MAX_PACKAGE.key() + ".");
    }
  }

  private boolean isWanted(String name) {
    String path = stripTopFolder(name);
    return Stream.of(path.split("/", -1)).noneMatch(part -> part.isEmpty() || part.equals(".."))
        && wanted.test(path);
  }

  private Path allocateFile(String name) {
    Path next = folder.resolve(String.valueOf(files.size()));
    return files
        .computeIfAbsent(stripTopFolder(name), path -> new SourceFile(path, next))
        .location();
  }

  private static String stripTopFolder(String name) {
    return name.replaceFirst("^(\\./)?[^/]*/", "").replaceAll("(?<![^/])\\./", "");
  }
}
