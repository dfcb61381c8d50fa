package dev.blz.activities.convert;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.code.CodeReader;
import dev.blz.activities.convert.code.LineSections;
import dev.blz.activities.convert.data.JsonReader;
import dev.blz.activities.convert.data.YamlReader;
import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.document.UnreadableException;
import dev.blz.activities.convert.document.Utf8;
import dev.blz.activities.convert.markup.AsciiDocReader;
import dev.blz.activities.convert.markup.MarkdownReader;
import dev.blz.activities.convert.markup.PlainTextReader;
import dev.blz.activities.convert.markup.RestructuredTextReader;
import dev.blz.activities.convert.pdf.PdfReader;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.error.BlzException;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns everything but HTML into a page. What is wrong with the content is returned, never thrown.
 * Safe for many threads at once; a format's libraries are loaded by the first file that needs them.
 */
public final class ContentReader {
  private final Settings settings;

  /**
   * Content to read.
   *
   * @param size of the whole, of which {@code bytes} may be only the start
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Input(
      DocumentLocation address,
      ContentFormat format,
      @Nullable String charset,
      byte[] bytes,
      long size) {}

  public ContentReader(Settings settings) {
    this.settings = settings;
  }

  /** Whether this is a web page, which is not for this reader. */
  public static boolean isHtml(String url, @Nullable String mediaType, byte[] bytes) {
    return ContentFormat.of(new DocumentLocation(url, true).fileName(), mediaType, null, bytes)
        == ContentFormat.HTML;
  }

  /** Reads what a server sent. */
  public Conversion read(
      String url, @Nullable String mediaType, @Nullable String charset, byte[] bytes) {
    DocumentLocation address = new DocumentLocation(url, url.startsWith("http"));
    ContentFormat format = ContentFormat.of(address.fileName(), mediaType, charset, bytes);
    return guarded(() -> read(new Input(address, format, charset, bytes, bytes.length)));
  }

  /** Reads a file of {@code size} bytes, of which {@code bytes} are all or the first. */
  public Conversion readFile(String url, byte[] bytes, long size) {
    DocumentLocation address = new DocumentLocation(url, false);
    ContentFormat format = ContentFormat.of(address.fileName(), null, null, bytes);
    return guarded(() -> read(new Input(address, format, null, bytes, size)));
  }

  /** Reads a whole Markdown file as a page that keeps the file's own lines. */
  public Conversion readVerbatim(String url, byte[] bytes) {
    Input input =
        new Input(
            new DocumentLocation(url, false), ContentFormat.MARKDOWN, null, bytes, bytes.length);
    return guarded(() -> conversion(input, MarkdownReader.readVerbatim(decode(input)), null));
  }

  /** A parser that trips over one odd file must not take the other files with it. */
  private static Conversion guarded(Supplier<Conversion> reading) {
    try {
      return reading.get();
    } catch (UnreadableException e) {
      return failed(String.valueOf(e.getMessage()));
    } catch (StackOverflowError e) {
      return failed("Nested too deeply to be read");
    } catch (BlzException badSetting) {
      throw badSetting;
    } catch (RuntimeException e) {
      return failed("Cannot be read: " + e);
    }
  }

  private Conversion read(Input input) {
    boolean partial = input.bytes().length < input.size();
    if (input.format() == ContentFormat.BINARY) {
      return new Conversion.Rejected(Conversion.Reason.NOT_TEXT, "not text", List.of());
    }
    if (input.format() == ContentFormat.PDF) {
      return partial
          ? failed(
              "The PDF has " + megabytes(input.size()) + ". " + wayOn(ContentSettings.MAX_FILE))
          : conversion(input, PdfReader.read(input.bytes(), settings.home().cache()), null);
    }
    String text = decode(input);
    if (text.isBlank()) {
      return empty("empty");
    }
    long most = settings.get(ContentSettings.MAX_DATA);
    if (text.length() > most && isData(input.format(), text)) {
      return cut(input, text.substring(0, (int) most), most, ContentSettings.MAX_DATA);
    }
    return partial
        ? cut(input, text, input.bytes().length, ContentSettings.MAX_FILE)
        : conversion(input, convert(input, text, false), null);
  }

  private Conversion cut(Input input, String start, long kept, Setting<Long> limit) {
    int lineEnd = start.lastIndexOf('\n');
    String text = lineEnd > start.length() / 2 ? start.substring(0, lineEnd) : start;
    String note =
        "Cut: only the first %s of %s are here. %s"
            .formatted(megabytes(kept), megabytes(input.size()), wayOn(limit));
    return conversion(input, convert(input, text, true), note);
  }

  private Document convert(Input input, String text, boolean cut) {
    DocumentLocation address = input.address();
    return switch (input.format()) {
      case MARKDOWN -> MarkdownReader.read(text, address);
      case RESTRUCTURED_TEXT -> RestructuredTextReader.read(text, address);
      case ASCIIDOC -> AsciiDocReader.read(text, address);
      case JSON -> JsonReader.read(text, cut, address);
      case YAML -> cut ? LineSections.read(text, "yaml") : YamlReader.read(text, address);
      case CODE, HTML -> CodeReader.read(text, SourceLanguages.of(address.fileName()).orElse(""));
      case PLAIN, PDF, BINARY -> PlainTextReader.read(text);
    };
  }

  private static boolean isData(ContentFormat format, String text) {
    return format == ContentFormat.CODE
        || (format == ContentFormat.JSON && !JsonReader.holdsDocumentation(text))
        || (format == ContentFormat.YAML && !YamlReader.holdsDocumentation(text));
  }

  private static Conversion conversion(Input input, Document document, @Nullable String cut) {
    if (document.markdown().isBlank()) {
      return empty(
          input.format() == ContentFormat.PDF ? "no text; a scan needs OCR first" : "no text");
    }
    String name = input.address().fileName();
    String title =
        requireNonNullElse(document.title(), name.isEmpty() ? input.address().url() : name);
    String markdown = cut == null ? document.markdown() : document.markdown() + "\n\n> " + cut;
    Page page =
        new Page(input.address().url(), title, markdown, document.anchors(), document.metadata());
    List<String> warnings =
        Stream.of(
                document.warnings().stream(), encodingDoubt(input).stream(), Stream.ofNullable(cut))
            .flatMap(some -> some)
            .toList();
    return new Conversion.Converted(page, document.links(), null, null, warnings, input.size());
  }

  private static Optional<String> encodingDoubt(Input input) {
    if (input.charset() != null || input.format() == ContentFormat.PDF) {
      return Optional.empty();
    }
    return Utf8.doubt(input.bytes(), input.bytes().length < input.size());
  }

  private static String decode(Input input) {
    return SafeText.of(TextDecoder.decode(input.bytes(), input.charset(), false));
  }

  private static String wayOn(Setting<Long> limit) {
    return "To read more, raise the setting " + limit.key() + " and sync with --full.";
  }

  private static String megabytes(long bytes) {
    return bytes < 1 << 20
        ? (bytes >> 10) + " KB"
        : String.format(Locale.ROOT, "%.1f MB", bytes / (double) (1 << 20));
  }

  private static Conversion empty(String detail) {
    return new Conversion.Rejected(Conversion.Reason.EMPTY, detail, List.of());
  }

  private static Conversion failed(String message) {
    return new Conversion.Failed(SafeText.line(message));
  }
}
