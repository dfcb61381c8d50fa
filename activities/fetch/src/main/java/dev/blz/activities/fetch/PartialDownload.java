package dev.blz.activities.fetch;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import dev.blz.library.disk.UncheckedIo;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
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
    UncheckedIo.run(() -> Files.createDirectories(folder));
    this.part = UncheckedIo.get(() -> Files.createTempFile(folder, ".", ".part"));
    this.channel = UncheckedIo.get(() -> FileChannel.open(part, READ, WRITE));
  }

  @Override
  public void write(int value) {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length);
    while (rest.hasRemaining()) {
      UncheckedIo.get(() -> channel.write(rest));
    }
  }

  byte[] firstBytes() {
    ByteBuffer head = ByteBuffer.allocate(HEAD_BYTES);
    UncheckedIo.get(() -> channel.read(head, 0));
    return Arrays.copyOf(head.array(), head.position());
  }

  /** A job may read the file after a power cut, and could not tell if it were cut short. */
  void commit() {
    UncheckedIo.run(() -> channel.force(true));
    UncheckedIo.get(() -> Files.move(part, target, StandardCopyOption.ATOMIC_MOVE));
  }

  @Override
  public void close() {
    UncheckedIo.run(channel::close);
    UncheckedIo.run(() -> Files.deleteIfExists(part));
  }
}
