package dev.blz.library.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.library.disk.AtomicFiles;
import dev.blz.library.disk.Json;
import dev.blz.library.disk.Sha256;
import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import dev.blz.library.store.Source;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Writes the current revisions of sources as a pack. */
public final class PackWriter {
  private final OutputStream out;
  private final MessageDigest checksum = Sha256.digest();

  private PackWriter(OutputStream out) {
    this.out = out;
  }

  /** Replaces the file only once the pack is whole. */
  public static void write(List<Source> sources, Path file) {
    sources.forEach(PackWriter::requireFinished);
    Path part = file.resolveSibling("." + file.getFileName() + ".part");
    try {
      try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(part), 1 << 16)) {
        new PackWriter(out).writeAll(sources);
      }
      AtomicFiles.sync(part);
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      AtomicFiles.deleteTree(part);
    }
  }

  private static void requireFinished(Source source) {
    if (source.content().info().growing()) {
      throw new BlzException(
          ErrorCode.FAILED,
          "'" + source.alias() + "' is still being crawled.",
          "Wait for it with `blz crawl --wait " + source.alias() + "`.");
    }
  }

  private void writeAll(List<Source> sources) throws IOException {
    writeLine(json(new PackFormat.Header(PackFormat.NAME, PackFormat.VERSION, sources.size())));
    for (Source source : sources) {
      Redaction redaction = new Redaction(source);
      writeLine(redaction.apply(json(PackedSource.of(source))));
      for (int page = 0; page < source.pages(); page++) {
        writeLine(redaction.apply(json(source.content().page(page))));
      }
    }
    writeLine(json(new PackFormat.Trailer(HexFormat.of().formatHex(checksum.digest()))));
  }

  private static String json(Object value) {
    return new String(Json.bytes(value), UTF_8);
  }

  private void writeLine(String json) throws IOException {
    byte[] line = (json + "\n").getBytes(UTF_8);
    if (line.length > PackFormat.MAX_LINE_BYTES) {
      throw new BlzException(
          ErrorCode.FAILED,
          "A page is larger than the %d MB that a pack allows."
              .formatted(PackFormat.MAX_LINE_BYTES >> 20),
          "Share the text with `blz export`.");
    }
    checksum.update(line);
    out.write(line);
  }
}
