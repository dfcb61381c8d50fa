package dev.blz.activities.fetch;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import okhttp3.Response;
import okhttp3.brotli.Brotli;
import okio.BufferedSource;
import okio.Okio;

/** Unpacks the body of a response, within limits. */
final class BodyDecoder {
  static final String ENCODINGS = "gzip, br";
  private static final int CHUNK = 16 * 1024;

  private BodyDecoder() {}

  /** Copies the whole body, and returns its size. */
  static long copy(Response response, OutputStream out, SizeLimit limit, RequestTimeout watchdog)
      throws IOException {
    if (response.request().method().equals("HEAD") || response.body().source().exhausted()) {
      return 0;
    }
    if (response.body().contentLength() > limit.bytes()) {
      throw RequestRefusedException.permanent(limit.exceeded());
    }
    try (BufferedSource body = unpacked(response)) {
      byte[] chunk = new byte[CHUNK];
      long size = 0;
      for (int read; (read = body.read(chunk)) >= 0; ) {
        size += read;
        if (size > limit.bytes()) {
          throw RequestRefusedException.permanent(limit.exceeded());
        }
        watchdog.received(read);
        out.write(chunk, 0, read);
      }
      return size;
    } catch (ZipException e) {
      throw RequestRefusedException.permanent("the compressed body is damaged");
    }
  }

  private static BufferedSource unpacked(Response response) throws IOException {
    String codings =
        String.join(",", response.headers("Content-Encoding")).toLowerCase(Locale.ROOT);
    String[] applied = codings.split(",", 4);
    BufferedSource body = response.body().source();
    for (int i = applied.length - 1; i >= 0; i--) {
      body =
          switch (applied[i].strip()) {
            case "gzip", "x-gzip" ->
                Okio.buffer(Okio.source(new GZIPInputStream(allMembers(body), CHUNK)));
            case "deflate" -> Okio.buffer(Okio.source(new InflaterInputStream(body.inputStream())));
            case "br" -> Okio.buffer(Brotli.INSTANCE.decompress(body));
            case "zstd", "compress" ->
                throw RequestRefusedException.permanent(
                    "the body is compressed with "
                        + applied[i].strip()
                        + ", which was not asked for");
            // Browsers ignore other values, such as the `UTF-8` that some servers put here.
            default -> body;
          };
    }
    return body;
  }

  /** GZIPInputStream stops after a member unless {@code available} says that another follows. */
  private static InputStream allMembers(BufferedSource body) {
    return new java.io.FilterInputStream(body.inputStream()) {
      @Override
      public int available() throws IOException {
        return body.exhausted() ? 0 : 1;
      }
    };
  }
}
