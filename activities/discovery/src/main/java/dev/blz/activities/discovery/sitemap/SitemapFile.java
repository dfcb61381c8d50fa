package dev.blz.activities.discovery.sitemap;

import dev.blz.activities.fetch.SizeLimit;
import dev.blz.activities.web.TextDecoder;
import dev.blz.activities.web.WebUrls;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * Parses one sitemap file: XML or plain text, gzipped or not. It reports each page's URL and {@code
 * lastmod}, and each child sitemap.
 */
final class SitemapFile {
  /** The protocol's own limit on a URL. */
  private static final int MAX_URL_LENGTH = 2048;

  private static final Pattern PLAIN_URL = Pattern.compile("(?i)(https?://|/)[^\\s<>]*");

  private static final Pattern SITEMAP_NAME = Pattern.compile("sitemap[^/]{0,100}\\.xml(\\.gz)?$");
  private static final Pattern PADDING =
      Pattern.compile("^[\\h\\u200B\\uFEFF]++|[\\h\\u200B\\x1A]++$");

  private final HttpUrl base;
  private final BiConsumer<String, String> pages;
  private final Consumer<HttpUrl> children;
  private boolean sitemap;
  private @Nullable String damage;

  SitemapFile(HttpUrl base, BiConsumer<String, String> pages, Consumer<HttpUrl> children) {
    this.base = base;
    this.pages = pages;
    this.children = children;
  }

  /** Reads up to any damage or the limit. A gzipped file is first decompressed in place. */
  void read(Path file, @Nullable String charset, SizeLimit limit) throws IOException {
    gunzip(file, limit);
    try (BufferedReader text = TextDecoder.reader(file, charset, false)) {
      if (peekFirstVisible(text) == '<') {
        readXml(new XmlTagScanner(text));
      } else {
        readLines(text);
      }
    }
  }

  boolean isSitemap() {
    return sitemap;
  }

  /** Why entries may be missing, if the file was damaged or truncated. */
  Optional<String> damage() {
    return Optional.ofNullable(damage);
  }

  private void gunzip(Path file, SizeLimit limit) throws IOException {
    try (InputStream start = Files.newInputStream(file)) {
      if (start.read() != 0x1f || start.read() != 0x8b) {
        return;
      }
    }
    Path plain = file.resolveSibling("unpacked");
    try (OutputStream out = Files.newOutputStream(plain);
        InputStream packed = Files.newInputStream(file);
        InputStream in = new GZIPInputStream(packed, 8192)) {
      byte[] chunk = new byte[16 * 1024];
      long size = 0;
      for (int read = in.read(chunk); read >= 0 && damage == null; read = in.read(chunk)) {
        size += read;
        out.write(chunk, 0, read);
        damage = size > limit.bytes() ? "cut, as it is " + limit.exceeded() : null;
      }
    } catch (ZipException | EOFException e) {
      damage = "the gzip file is damaged";
    }
    Files.move(plain, file, StandardCopyOption.REPLACE_EXISTING);
  }

  private static int peekFirstVisible(BufferedReader text) throws IOException {
    int next;
    do {
      text.mark(1);
      next = text.read();
    } while (Character.isWhitespace(next) || next == '\uFEFF');
    text.reset();
    return next;
  }

  private void readXml(XmlTagScanner tags) throws IOException {
    XmlTagScanner.Tag root = tags.next();
    while (root != null && !root.name().matches("(.*:)?(urlset|sitemapindex|html)")) {
      root = tags.next();
    }
    sitemap = root != null && !root.name().equals("html");
    if (root == null || !sitemap || root.selfClosing()) {
      return;
    }
    // Match only the root's prefix, since extensions have their own loc, such as image:loc.
    String prefix = root.name().substring(0, root.name().indexOf(':') + 1);
    Map<String, String> fields = new HashMap<>();
    boolean closed = false;
    for (XmlTagScanner.Tag tag = tags.next(); tag != null; tag = tags.next()) {
      if (tag.closing() && tag.name().startsWith(prefix)) {
        String name = tag.name().substring(prefix.length());
        switch (name) {
          case "loc", "lastmod" -> fields.putIfAbsent(name, tag.textBefore());
          case "url", "sitemap" -> {
            emit(fields.remove("loc"), fields.remove("lastmod"), name.equals("sitemap"));
            closed = false;
          }
          default -> closed |= tag.name().equals(root.name());
        }
      }
    }
    if (!closed && damage == null) {
      damage = "the file ends before its last tag";
    }
  }

  private void readLines(BufferedReader text) throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = 0; next >= 0; ) {
      next = text.read();
      if (next >= 0 && next != '\n' && next != '\r') {
        line.append((char) next).setLength(Math.min(line.length(), MAX_URL_LENGTH + 1));
        continue;
      }
      String url = PADDING.matcher(line).replaceAll("");
      // The last line of a truncated file may be half a URL.
      if (PLAIN_URL.matcher(url).matches() && (next >= 0 || damage == null)) {
        sitemap = true;
        emit(url, null, false);
      }
      line.setLength(0);
    }
  }

  private void emit(@Nullable String loc, @Nullable String lastmod, boolean isChildSitemap) {
    HttpUrl url =
        loc == null || loc.isEmpty() || loc.length() > MAX_URL_LENGTH
            ? null
            : WebUrls.resolve(base, loc);
    if (url == null) {
      return;
    }
    if (isChildSitemap || SITEMAP_NAME.matcher(url.encodedPath()).find()) {
      children.accept(url);
    } else {
      pages.accept(url.toString(), lastmod != null && lastmod.length() < 64 ? lastmod : "");
    }
  }
}
