package dev.blz.activities.convert.formats.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.Charset;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.tukaani.xz.XZInputStream;

/** Reads the regular files of a zip or a tar, and a gzipped file. It writes nothing to disk. */
public final class Archives {
  /** Enough for {@code xz -9}. A file states how much memory it wants, up to gigabytes. */
  private static final int MAX_XZ_MEMORY_KB = 80 * 1024;

  /** Takes one file of an archive. Its path is relative, and has no {@code ..} in it. */
  public interface Visitor {
    void visit(String path, InputStream content) throws IOException;
  }

  private Archives() {}

  public static boolean isZip(byte[] start) {
    return start.length > 3 && start[0] == 'P' && start[1] == 'K' && start[2] < 8;
  }

  public static boolean isGzip(byte[] start) {
    return start.length > 1 && start[0] == 0x1F && start[1] == (byte) 0x8B;
  }

  public static boolean isXz(byte[] start) {
    return start.length > 3
        && start[0] == (byte) 0xFD
        && start[1] == '7'
        && start[2] == 'z'
        && start[3] == 'X';
  }

  public static byte[] gunzip(byte[] bytes, UnpackLimit limit) throws IOException {
    try (InputStream in = limit.counting(new GZIPInputStream(new ByteArrayInputStream(bytes)))) {
      return in.readAllBytes();
    }
  }

  /** Returns the wanted files of an archive that is in memory, in the archive's order. */
  public static Map<String, byte[]> read(
      byte[] archive, Predicate<String> wanted, UnpackLimit limit) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    forEach(
        new SeekableInMemoryByteChannel(archive),
        wanted,
        limit,
        (path, content) -> files.put(path, content.readAllBytes()));
    return files;
  }

  /** Tells the kind of archive by its first bytes, and closes the channel. */
  public static void forEach(
      SeekableByteChannel archive, Predicate<String> wanted, UnpackLimit limit, Visitor visitor)
      throws IOException {
    try (archive) {
      byte[] start = Channels.newInputStream(archive).readNBytes(4);
      InputStream bytes = new BufferedInputStream(Channels.newInputStream(archive.position(0)));
      Predicate<String> safeAndWanted =
          path ->
              Stream.of(path.split("/", -1)).noneMatch(name -> name.matches("|\\.\\.|__MACOSX"))
                  && wanted.test(path);
      if (isZip(start)) {
        readZip(archive, safeAndWanted, limit, visitor);
      } else {
        readTar(decompressed(bytes, start), safeAndWanted, limit, visitor);
      }
    }
  }

  private static InputStream decompressed(InputStream bytes, byte[] start) throws IOException {
    if (isGzip(start)) {
      return new GZIPInputStream(bytes);
    } else if (isXz(start)) {
      return new XZInputStream(bytes, MAX_XZ_MEMORY_KB);
    }
    return BZip2CompressorInputStream.matches(start, start.length)
        ? new BZip2CompressorInputStream(bytes, true)
        : bytes;
  }

  /** Says in a user's words why an archive, or a format that is one, could not be read. */
  public static String explain(IOException failure) {
    Throwable cause = failure;
    while (cause.getCause() != null) {
      cause = cause.getCause();
    }
    // A zip keeps its table of contents at its end, so one that is cut short looks like no zip.
    boolean cutShort =
        cause instanceof EOFException
            || cause.getMessage() == null
            || cause.getMessage().contains("not a ZIP archive");
    return failure instanceof UnpackLimit.Exceeded || failure instanceof Unsupported
        ? String.valueOf(failure.getMessage())
        : "The file is damaged or incomplete: " + (cutShort ? "it ends early" : cause.getMessage());
  }

  private static void readZip(
      SeekableByteChannel archive, Predicate<String> wanted, UnpackLimit limit, Visitor visitor)
      throws IOException {
    try (ZipFile zip = ZipFile.builder().setSeekableByteChannel(archive).get()) {
      List<ZipArchiveEntry> all = Collections.list(zip.getEntries());
      if (all.stream().anyMatch(Archives::needsAnotherDecoder)) {
        throw new Unsupported(
            "The zip uses XZ or Zstandard; add a copy with the usual compression");
      }
      List<ZipArchiveEntry> entries =
          all.stream()
              .filter(
                  entry ->
                      !entry.isDirectory()
                          && !entry.isUnixSymlink()
                          && wanted.test(pathOf(nameOf(entry))))
              .toList();
      limit.expect(entries.stream().mapToLong(ZipArchiveEntry::getSize).sum());
      for (ZipArchiveEntry entry : entries) {
        if (entry.getGeneralPurposeBit().usesEncryption()) {
          throw new Unsupported("The archive is encrypted; add a copy without a password");
        }
        try (InputStream content = limit.counting(zip.getInputStream(entry))) {
          visitor.visit(pathOf(nameOf(entry)), content);
        }
      }
    }
  }

  /**
   * A name that is not UTF-8 is in code page 437 (APPNOTE, appendix D), as Windows long wrote them.
   */
  private static String nameOf(ZipArchiveEntry entry) {
    boolean legacy =
        entry.getNameSource() == ZipArchiveEntry.NameSource.NAME
            && new String(entry.getRawName(), UTF_8).contains("\uFFFD");
    return legacy ? new String(entry.getRawName(), Charset.forName("IBM437")) : entry.getName();
  }

  /** Commons Compress would run XZ without a limit on its memory, and has no Zstandard here. */
  private static boolean needsAnotherDecoder(ZipArchiveEntry entry) {
    return Stream.of(ZipMethod.XZ, ZipMethod.ZSTD, ZipMethod.ZSTD_DEPRECATED)
        .anyMatch(method -> method.getCode() == entry.getMethod());
  }

  /** Every entry counts, since a compressed tar must be unpacked to get past one. */
  private static void readTar(
      InputStream bytes, Predicate<String> wanted, UnpackLimit limit, Visitor visitor)
      throws IOException {
    try (TarArchiveInputStream tar = new TarArchiveInputStream(bytes, UTF_8.name())) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        limit.count(entry.getRealSize() + tar.getRecordSize());
        if (entry.isFile()
            && !entry.isLink()
            && !entry.isSymbolicLink()
            && wanted.test(pathOf(entry.getName()))) {
          visitor.visit(pathOf(entry.getName()), tar);
        }
      }
    }
  }

  private static String pathOf(String entryName) {
    return entryName.replace('\\', '/').replaceAll("(?<![^/])\\./", "");
  }

  private static final class Unsupported extends IOException {
    Unsupported(String message) {
      super(message);
    }
  }
}
