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
 * A download on its way to a file, which it replaces only when whole. Trouble with the disk is
 * thrown unchecked, so that it is never taken for the site's.
 */
final class PartialDownload extends OutputStream {
  private static final int START_SIZE = 16 * 1024;

  private final Path target;
  private final Path part;
  private final FileChannel channel;

  PartialDownload(Path target) {
    this.target = target;
    Path folder = requireNonNull(target.toAbsolutePath().getParent());
    this.part = onDisk(() -> Files.createTempFile(Files.createDirectories(folder), ".", ".part"));
    this.channel =
        onDisk(() -> FileChannel.open(part, StandardOpenOption.READ, StandardOpenOption.WRITE));
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length);
    while (rest.hasRemaining()) {
      onDisk(() -> channel.write(rest));
    }
  }

  /** The first bytes of what was written. */
  byte[] start() {
    ByteBuffer start = ByteBuffer.allocate(START_SIZE);
    onDisk(() -> channel.read(start, 0));
    return Arrays.copyOf(start.array(), start.position());
  }

  void commit() {
    onDisk(() -> Files.move(part, target, StandardCopyOption.ATOMIC_MOVE));
  }

  @Override
  public void close() {
    onDisk(
        () -> {
          channel.close();
          return Files.deleteIfExists(part);
        });
  }

  private static <T> T onDisk(DiskStep<T> step) {
    try {
      return step.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private interface DiskStep<T> {
    T run() throws IOException;
  }
}
