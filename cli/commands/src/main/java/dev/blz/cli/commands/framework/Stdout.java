package dev.blz.cli.commands.framework;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Throws unchecked exceptions on write errors, which a {@link PrintWriter} would swallow. */
final class Stdout extends FilterOutputStream {
  /** The reader closed the pipe, as {@code head} does. The command ends, but has not failed. */
  static final class BrokenPipe extends RuntimeException {
    BrokenPipe(IOException cause) {
      super(cause);
    }
  }

  Stdout(OutputStream out) {
    super(out);
  }

  @Override
  public void write(int b) {
    write(new byte[] {(byte) b}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    try {
      out.write(bytes, offset, length);
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  @Override
  public void flush() {
    try {
      out.flush();
    } catch (IOException e) {
      throw unchecked(e);
    }
  }

  /** Only flushes, because the caller owns the stream. */
  @Override
  public void close() {
    flush();
  }

  private static RuntimeException unchecked(IOException e) {
    String reason = String.valueOf(e.getMessage());
    return reason.contains("pipe") || reason.contains("Connection reset")
        ? new BrokenPipe(e)
        : new BlzException(ErrorCode.FAILED, "Cannot write the output: " + reason, null, e);
  }
}
