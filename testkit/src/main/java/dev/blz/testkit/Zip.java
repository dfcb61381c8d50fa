package dev.blz.testkit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Makes zip files in memory. */
public final class Zip {
  private Zip() {}

  public static byte[] zip(Map<String, String> files) throws IOException {
    Map<String, byte[]> encoded = new TreeMap<>();
    files.forEach((name, text) -> encoded.put(name, text.getBytes(UTF_8)));
    return zipBytes(encoded);
  }

  public static byte[] zipBytes(Map<String, byte[]> files) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : new TreeMap<>(files).entrySet()) {
        zip.putNextEntry(new ZipEntry(file.getKey()));
        zip.write(file.getValue());
      }
    }
    return bytes.toByteArray();
  }
}
