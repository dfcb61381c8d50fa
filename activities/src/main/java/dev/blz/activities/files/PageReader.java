package dev.blz.activities.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.content.ContentReader;
import dev.blz.activities.content.ContentSettings;
import dev.blz.activities.content.Format;
import dev.blz.activities.content.document.SafeText;
import dev.blz.activities.content.document.Utf8;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.fetch.TextDecoder;
import dev.blz.activities.files.tree.Listing;
import dev.blz.activities.files.tree.SourceFile;
import dev.blz.activities.html.HtmlReader;
import dev.blz.activities.llms.FullText;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the files of a listing into pages, and notes in it those that give none. */
final class PageReader {
  private static final Pattern FULL_TEXT = Pattern.compile("(?i).*llms.*\\.txt");
  private static final String STAND_IN = "https://origin.invalid/";
  private static final String LFS_POINTER = "version https://git-lfs.";

  private final Settings settings;
  private final Listing listing;
  private final @Nullable String selector;
  private final Consumer<Page> pages;
  private final ContentReader content;
  private int count;

  PageReader(Settings settings, Listing listing, @Nullable String selector, Consumer<Page> pages) {
    this.settings = settings;
    this.listing = listing;
    this.selector = selector;
    this.content = new ContentReader(settings);
    this.pages = pages;
  }

  int count() {
    return count;
  }

  static Format formatOf(SourceFile file) throws IOException {
    return Format.ofFile(file.path(), start(file, Format.SNIFFED));
  }

  void read(SourceFile file) {
    try {
      Format format = formatOf(file);
      byte[] bytes =
          start(file, format == Format.BINARY ? Format.SNIFFED : ContentSettings.maxFile(settings));
      long size =
          bytes.length < ContentSettings.maxFile(settings)
              ? bytes.length
              : Files.size(file.location());
      if (bytes.length < Format.SNIFFED && new String(bytes, UTF_8).startsWith(LFS_POINTER)) {
        listing.skip(file.path(), "kept in Git LFS");
      } else if (format == Format.HTML) {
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
    Format format = formatOf(file);
    boolean fullText =
        FULL_TEXT.matcher(file.path()).matches()
            && (format == Format.MARKDOWN || format == Format.PLAIN);
    if (!fullText && format != Format.MARKDOWN) {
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
        url.matches("(?:https?|file):.*") ? url : STAND_IN + Listing.escape(file.path());
    take(
        file,
        new HtmlReader(settings).read(readAs, TextDecoder.decode(bytes, null, true), selector));
  }

  private void take(SourceFile file, Extraction extraction) {
    if (extraction instanceof Extraction.Extracted extracted) {
      extracted.warnings().forEach(warning -> listing.warn(file.path(), warning));
      give(placed(extracted.page(), file));
    } else if (extraction instanceof Extraction.Rejected rejected) {
      listing.skip(file.path(), rejected.detail());
    } else if (extraction instanceof Extraction.Failed failed) {
      listing.fail(file.path(), failed.failure().message());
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
