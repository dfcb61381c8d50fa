package dev.blz.activities.crawl.ledger;

import dev.blz.activities.web.Link;
import dev.blz.library.disk.Json;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** A page's links in compressed form, since large sites repeat hundreds of them on every page. */
public final class PackedLinks {
  public static final PackedLinks NONE = new PackedLinks(new byte[0]);

  private final byte[] bytes;

  PackedLinks(byte[] bytes) {
    this.bytes = bytes;
  }

  public static PackedLinks of(List<Link> links) {
    if (links.isEmpty()) {
      return NONE;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
      out.write(Json.bytes(links));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return new PackedLinks(packed.toByteArray());
  }

  List<Link> unpack() throws IOException {
    if (bytes.length == 0) {
      return List.of();
    }
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(bytes))) {
      return List.of(Json.MAPPER.readValue(in, Link[].class));
    }
  }

  byte[] bytes() {
    return bytes;
  }
}
