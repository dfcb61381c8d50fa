package dev.blz.activities.fetch;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import okhttp3.Response;
import okhttp3.brotli.Brotli;
import okio.BufferedSource;
import okio.Okio;

/** Decompresses the body of a response, and enforces its size limit. */
final class BodyDecoder {
  static final String ACCEPT_ENCODING = "gzip, br";
  private static final int BUFFER_BYTES = 16 * 1024;

  private BodyDecoder() {}

  /** Copies the whole body, and returns its decompressed size. */
  static long copy(Response response, OutputStream out, SizeLimit limit, RequestTimeout timeout)
      throws IOException {
    if (response.request().method().equals("HEAD") || response.body().source().exhausted()) {
      return 0;
    }
    if (response.body().contentLength() > limit.bytes()) {
      throw new RequestRefusedException(limit.exceeded());
    }
    try (BufferedSource body = decompressed(response)) {
      byte[] chunk = new byte[BUFFER_BYTES];
      long size = 0;
      for (int read; (read = body.read(chunk)) >= 0; ) {
        size += read;
        if (size > limit.bytes()) {
          throw new RequestRefusedException(limit.exceeded());
        }
        timeout.recordProgress(read);
        out.write(chunk, 0, read);
      }
      return size;
    } catch (ZipException e) {
      throw new RequestRefusedException("the compressed body is damaged");
    }
  }

  private static BufferedSource decompressed(Response response) throws IOException {
    String codings =
        String.join(",", response.headers("Content-Encoding")).toLowerCase(Locale.ROOT);
    String[] applied = codings.split(",", 4);
    BufferedSource body = response.body().source();
    for (int i = applied.length - 1; i >= 0; i--) {
      String coding = applied[i].strip();
      body =
          switch (coding) {
            case "gzip", "x-gzip" ->
                Okio.buffer(Okio.source(new GZIPInputStream(allMembers(body), BUFFER_BYTES)));
            case "deflate" -> Okio.buffer(Okio.source(inflated(body)));
            case "br" -> Okio.buffer(Brotli.INSTANCE.decompress(body));
            case "zstd", "compress" ->
                throw new RequestRefusedException(
                    "the body is compressed with " + coding + ", which was not asked for");
            // Browsers ignore other values, such as the `UTF-8` that some servers put here.
            default -> body;
          };
    }
    return body;
  }

  /** Some servers leave out the zlib header (RFC 1950) that "deflate" should have. */
  private static InputStream inflated(BufferedSource body) throws IOException {
    int header = body.request(2) ? Short.toUnsignedInt(body.peek().readShort()) : 0;
    boolean wrapped = (header & 0x8F00) == 0x0800 && header % 31 == 0;
    Inflater inflater = new Inflater(!wrapped);
    return new InflaterInputStream(body.inputStream(), inflater, BUFFER_BYTES) {
      @Override
      public void close() throws IOException {
        inflater.end();
        super.close();
      }
    };
  }

  /** GZIPInputStream stops after one gzip member unless {@code available} reports more input. */
  private static InputStream allMembers(BufferedSource body) {
    return new FilterInputStream(body.inputStream()) {
      @Override
      public int available() throws IOException {
        return body.exhausted() ? 0 : 1;
      }
    };
  }
}
