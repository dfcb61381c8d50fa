package dev.blz.activities.fetch;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;

/**
 * Writes a download to a temporary file, which replaces the target only when it is complete. Disk
 * errors are thrown unchecked, so that they are never mistaken for network errors.
 */
final class PartialDownload extends OutputStream {
  private static final int HEAD_BYTES = 16 * 1024;

  private final Path target;
  private final Path part;
  private final FileChannel channel;

  PartialDownload(Path target) {
    this.target = target;
    Path folder = requireNonNull(target.toAbsolutePath().getParent());
    this.part =
        unchecked(() -> Files.createTempFile(Files.createDirectories(folder), ".", ".part"));
    this.channel =
        unchecked(() -> FileChannel.open(part, StandardOpenOption.READ, StandardOpenOption.WRITE));
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length);
    while (rest.hasRemaining()) {
      unchecked(() -> channel.write(rest));
    }
  }

  byte[] firstBytes() {
    ByteBuffer head = ByteBuffer.allocate(HEAD_BYTES);
    unchecked(() -> channel.read(head, 0));
    return Arrays.copyOf(head.array(), head.position());
  }

  void commit() {
    unchecked(() -> Files.move(part, target, StandardCopyOption.ATOMIC_MOVE));
  }

  @Override
  public void close() {
    unchecked(
        () -> {
          channel.close();
          return Files.deleteIfExists(part);
        });
  }

  private static <T> T unchecked(DiskOperation<T> operation) {
    try {
      return operation.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private interface DiskOperation<T> {
    T run() throws IOException;
  }
}
