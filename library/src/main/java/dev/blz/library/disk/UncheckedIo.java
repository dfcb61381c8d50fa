package dev.blz.library.disk;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.lucene.util.IOSupplier;

/** Runs I/O whose failure the caller cannot handle, and throws that failure unchecked. */
public final class UncheckedIo {
  /** I/O that has no result. */
  public interface Action {
    void run() throws IOException;
  }

  private UncheckedIo() {}

  public static <T> T get(IOSupplier<T> io) {
    try {
      return io.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void run(Action io) {
    try {
      io.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
