package dev.blz.activities.sources.remote;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.sources.tree.SourceFile;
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
 * Takes regular files out of a gzipped tar or a zip. Each is saved under a number, so no name or
 * link in the archive can lead outside the folder.
 */
final class ArchiveExtractor {
  private final Path folder;
  private final Predicate<String> wanted;
  private final Map<String, SourceFile> files = new TreeMap<>();
  private long room;

  private ArchiveExtractor(Path folder, Predicate<String> wanted, long limit) {
    this.folder = folder;
    this.wanted = wanted;
    this.room = limit;
  }

  /** The wanted files, by their paths below the one folder that a package's archive has on top. */
  static List<SourceFile> unpack(Path archive, Predicate<String> wanted, Settings settings)
      throws IOException {
    Path folder = Files.createDirectories(archive.resolveSibling("unpacked"));
    ArchiveExtractor unpacked =
        new ArchiveExtractor(folder, wanted, settings.get(RemoteSettings.MAX_PACKAGE));
    try {
      if (archive.toString().matches(".*\\.(?:whl|zip)")) {
        unpacked.readZip(archive);
      } else {
        unpacked.readTar(archive);
      }
    } catch (IOException e) {
      throw new BlzException(
          ErrorCode.FAILED,
          "Cannot unpack "
              + archive.getFileName()
              + ": "
              + Program.shown(String.valueOf(e.getMessage())),
          "Try again, or try another version.",
          e);
    }
    return SourceFile.inOrder(unpacked.files.values());
  }

  private void readTar(Path archive) throws IOException {
    try (InputStream bytes = new BufferedInputStream(Files.newInputStream(archive));
        TarArchiveInputStream tar =
            new TarArchiveInputStream(new GZIPInputStream(bytes), UTF_8.name())) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        spend(entry.getRealSize());
        boolean regular = entry.isFile() && !entry.isLink() && !entry.isSymbolicLink();
        if (regular && isWanted(entry.getName())) {
          Files.copy(tar, place(entry.getName()), StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  private void readZip(Path archive) throws IOException {
    try (ZipFile zip = ZipFile.builder().setPath(archive).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (!entry.isDirectory() && !entry.isUnixSymlink() && isWanted(entry.getName())) {
          try (InputStream in = zip.getInputStream(entry);
              OutputStream out = Files.newOutputStream(place(entry.getName()))) {
            // A zip may understate its sizes.
            for (byte[] part = in.readNBytes(1 << 16);
                part.length > 0;
                part = in.readNBytes(1 << 16)) {
              spend(part.length);
              out.write(part);
            }
          }
        }
      }
    }
  }

  private void spend(long bytes) {
    room -= bytes;
    if (room < 0) {
      throw new BlzException(
          ErrorCode.FAILED,
          "The package is too large when unpacked.",
          "Raise the setting " + RemoteSettings.MAX_PACKAGE.key() + ".");
    }
  }

  private boolean isWanted(String name) {
    String path = belowTop(name);
    return Stream.of(path.split("/", -1)).noneMatch(part -> part.isEmpty() || part.equals(".."))
        && wanted.test(path);
  }

  private Path place(String name) {
    Path next = folder.resolve(String.valueOf(files.size()));
    return files.computeIfAbsent(belowTop(name), path -> new SourceFile(path, next)).location();
  }

  private static String belowTop(String name) {
    return name.replaceFirst("^(\\./)?[^/]*/", "").replaceAll("(?<![^/])\\./", "");
  }
}
