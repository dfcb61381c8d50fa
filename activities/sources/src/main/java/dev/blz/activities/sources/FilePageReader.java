package dev.blz.activities.sources;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.convert.ContentFormat;
import dev.blz.activities.convert.ContentReader;
import dev.blz.activities.convert.ContentSettings;
import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.document.Utf8;
import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.convert.html.HtmlReader;
import dev.blz.activities.convert.llms.LlmsFullTxt;
import dev.blz.activities.sources.listing.FileListing;
import dev.blz.activities.sources.listing.SourceFile;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Converts the files of a listing to pages, and records in the listing why a file gave none. */
final class FilePageReader {
  private static final Pattern LLMS_FILE_NAME = Pattern.compile("(?i).*llms.*\\.txt");
  private static final String PLACEHOLDER_BASE_URL = "https://origin.invalid/";
  private static final String LFS_POINTER = "version https://git-lfs.";

  private final Settings settings;
  private final FileListing listing;
  private final ContentSelectors selectors;
  private final Consumer<Page> pages;
  private final ContentReader content;
  private int pageCount;

  FilePageReader(
      Settings settings, FileListing listing, ContentSelectors selectors, Consumer<Page> pages) {
    this.settings = settings;
    this.listing = listing;
    this.selectors = selectors;
    this.content = new ContentReader(settings);
    this.pages = pages;
  }

  int pageCount() {
    return pageCount;
  }

  static ContentFormat formatOf(SourceFile file) throws IOException {
    return ContentFormat.ofFile(file.path(), readPrefix(file, ContentFormat.SNIFF_BYTES));
  }

  void read(SourceFile file) {
    try {
      ContentFormat format = formatOf(file);
      int maxBytes = ContentSettings.maxFile(settings);
      byte[] bytes =
          readPrefix(file, format == ContentFormat.BINARY ? ContentFormat.SNIFF_BYTES : maxBytes);
      long size = bytes.length < maxBytes ? bytes.length : Files.size(file.location());
      if (bytes.length < ContentFormat.SNIFF_BYTES
          && new String(bytes, UTF_8).startsWith(LFS_POINTER)) {
        listing.skip(file.path(), "kept in Git LFS");
      } else if (format == ContentFormat.HTML) {
        readHtml(file, bytes, size);
      } else {
        handle(file, content.readFile(listing.url(file.path()), bytes, size));
      }
    } catch (IOException e) {
      listing.fail(file.path(), e);
    }
  }

  /** Reads a source's only file verbatim if it is Markdown, and returns whether it was. */
  boolean readVerbatim(SourceFile file) throws IOException {
    ContentFormat format = formatOf(file);
    boolean fullText =
        LLMS_FILE_NAME.matcher(file.path()).matches()
            && (format == ContentFormat.MARKDOWN || format == ContentFormat.PLAIN);
    if (!fullText && format != ContentFormat.MARKDOWN) {
      return false;
    }
    String url = listing.url(file.path());
    if (fullText || Files.size(file.location()) > ContentSettings.maxFile(settings)) {
      LlmsFullTxt.split(file.location(), url, null, this::emit);
    } else {
      handle(file, content.readVerbatim(url, Files.readAllBytes(file.location())));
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
      Utf8.encodingWarning(bytes, size > bytes.length)
          .ifPresent(text -> listing.warn(file.path(), text));
    }
    String url = listing.url(file.path());
    // The HTML reader resolves links only against web and file URLs, not git+ssh: or npm: ones.
    String baseUrl =
        url.matches("(?:https?|file):.*")
            ? url
            : PLACEHOLDER_BASE_URL + FileListing.escape(file.path());
    handle(
        file,
        new HtmlReader(settings).read(baseUrl, TextDecoder.decode(bytes, null, true), selectors));
  }

  private void handle(SourceFile file, Conversion conversion) {
    if (conversion instanceof Conversion.Converted converted) {
      converted.warnings().forEach(warning -> listing.warn(file.path(), warning));
      emit(withFileUrlAndTitle(converted.page(), file));
    } else if (conversion instanceof Conversion.Rejected rejected) {
      listing.skip(file.path(), rejected.detail());
    } else if (conversion instanceof Conversion.Failed failed) {
      listing.fail(file.path(), failed.message());
    } else {
      listing.skip(file.path(), "only a redirect");
    }
  }

  /** An untitled file is titled by its path, because many share a name such as index.d.ts. */
  private Page withFileUrlAndTitle(Page page, SourceFile file) {
    boolean untitled = file.path().endsWith("/" + page.title());
    String markdown =
        page.url().startsWith(PLACEHOLDER_BASE_URL)
            ? page.markdown().replace(PLACEHOLDER_BASE_URL, listing.url(""))
            : page.markdown();
    return new Page(
        listing.url(file.path()),
        untitled ? SafeText.line(file.path()) : page.title(),
        markdown,
        page.anchors(),
        page.metadata());
  }

  private void emit(Page page) {
    listing.withoutSecrets(page).ifPresent(pages.andThen(emitted -> pageCount++));
  }

  private static byte[] readPrefix(SourceFile file, int length) throws IOException {
    try (InputStream in = Files.newInputStream(file.location())) {
      return in.readNBytes(length);
    }
  }
}
