package dev.blz.activities.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.convert.ContentFormat;
import dev.blz.activities.convert.ContentReader;
import dev.blz.activities.convert.ContentSettings;
import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.document.Utf8;
import dev.blz.activities.convert.html.HtmlReader;
import dev.blz.activities.convert.llms.FullText;
import dev.blz.activities.sources.tree.FileListing;
import dev.blz.activities.sources.tree.SourceFile;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the files of a listing into pages, and notes in it those that give none. */
final class FilePageReader {
  private static final Pattern FULL_TEXT = Pattern.compile("(?i).*llms.*\\.txt");
  private static final String STAND_IN = "https://origin.invalid/";
  private static final String LFS_POINTER = "version https://git-lfs.";

  private final Settings settings;
  private final FileListing listing;
  private final @Nullable String selector;
  private final Consumer<Page> pages;
  private final ContentReader content;
  private int count;

  FilePageReader(
      Settings settings, FileListing listing, @Nullable String selector, Consumer<Page> pages) {
    this.settings = settings;
    this.listing = listing;
    this.selector = selector;
    this.content = new ContentReader(settings);
    this.pages = pages;
  }

  int count() {
    return count;
  }

  static ContentFormat formatOf(SourceFile file) throws IOException {
    return ContentFormat.ofFile(file.path(), start(file, ContentFormat.SNIFFED));
  }

  void read(SourceFile file) {
    try {
      ContentFormat format = formatOf(file);
      byte[] bytes =
          start(
              file,
              format == ContentFormat.BINARY
                  ? ContentFormat.SNIFFED
                  : ContentSettings.maxFile(settings));
      long size =
          bytes.length < ContentSettings.maxFile(settings)
              ? bytes.length
              : Files.size(file.location());
      if (bytes.length < ContentFormat.SNIFFED
          && new String(bytes, UTF_8).startsWith(LFS_POINTER)) {
        listing.skip(file.path(), "kept in Git LFS");
      } else if (format == ContentFormat.HTML) {
        readHtml(file, bytes, size);
      } else {
        take(file, content.readFile(listing.url(file.path()), bytes, size));
      }
    } catch (IOException e) {
      listing.fail(file.path(), e);
    }
  }

  /** Reads the only file of a source so that it keeps its own lines, if it is Markdown. */
  boolean readVerbatim(SourceFile file) throws IOException {
    ContentFormat format = formatOf(file);
    boolean fullText =
        FULL_TEXT.matcher(file.path()).matches()
            && (format == ContentFormat.MARKDOWN || format == ContentFormat.PLAIN);
    if (!fullText && format != ContentFormat.MARKDOWN) {
      return false;
    }
    String url = listing.url(file.path());
    if (fullText || Files.size(file.location()) > ContentSettings.maxFile(settings)) {
      FullText.split(file.location(), url, null, this::give);
    } else {
      take(file, content.readVerbatim(url, Files.readAllBytes(file.location())));
    }
    return true;
  }

  private void readHtml(SourceFile file, byte[] bytes, long size) {
    if (size > bytes.length) {
      listing.warn(
          file.path(),
          "Cut at the setting " + ContentSettings.MAX_FILE.key() + "; raise it to read all.");
    }
    if (!TextDecoder.statesEncoding(bytes)) {
      Utf8.doubt(bytes, size > bytes.length).ifPresent(doubt -> listing.warn(file.path(), doubt));
    }
    String url = listing.url(file.path());
    // Links are resolved as on the web, which knows nothing of git+ssh: or npm: addresses.
    String readAs =
        url.matches("(?:https?|file):.*") ? url : STAND_IN + FileListing.escape(file.path());
    take(
        file,
        new HtmlReader(settings).read(readAs, TextDecoder.decode(bytes, null, true), selector));
  }

  private void take(SourceFile file, Conversion conversion) {
    if (conversion instanceof Conversion.Converted converted) {
      converted.warnings().forEach(warning -> listing.warn(file.path(), warning));
      give(placed(converted.page(), file));
    } else if (conversion instanceof Conversion.Rejected rejected) {
      listing.skip(file.path(), rejected.detail());
    } else if (conversion instanceof Conversion.Failed failed) {
      listing.fail(file.path(), failed.message());
    } else {
      listing.skip(file.path(), "only a redirect");
    }
  }

  /**
   * A file with no title of its own goes by its path, since many share a name such as index.d.ts.
   */
  private Page placed(Page page, SourceFile file) {
    boolean untitled = file.path().endsWith("/" + page.title());
    String markdown =
        page.url().startsWith(STAND_IN)
            ? page.markdown().replace(STAND_IN, listing.url(""))
            : page.markdown();
    return new Page(
        listing.url(file.path()),
        untitled ? SafeText.line(file.path()) : page.title(),
        markdown,
        page.anchors(),
        page.metadata());
  }

  private void give(Page page) {
    count++;
    pages.accept(page);
  }

  private static byte[] start(SourceFile file, int length) throws IOException {
    try (InputStream in = Files.newInputStream(file.location())) {
      return in.readNBytes(length);
    }
  }
}
