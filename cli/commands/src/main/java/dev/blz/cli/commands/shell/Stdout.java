package dev.blz.cli.commands.shell;

import dev.blz.library.error.BlzException;
import dev.blz.library.error.ErrorCode;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;

/** Ends a command whose output cannot be written, which a {@link PrintWriter} would hide. */
final class Stdout extends FilterOutputStream {
  /** The reader has had enough, as {@code head} does. That is no failure. */
  static final class ReaderGone extends RuntimeException {
    ReaderGone(IOException cause) {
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

  /** The stream is the caller's to close. */
  @Override
  public void close() {
    flush();
  }

  private static RuntimeException unchecked(IOException e) {
    String reason = String.valueOf(e.getMessage());
    return reason.contains("pipe") || reason.contains("Connection reset")
        ? new ReaderGone(e)
        : new BlzException(ErrorCode.FAILED, "Cannot write the output: " + reason, null, e);
  }
}
