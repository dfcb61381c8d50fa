package dev.blz.activities.convert;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.document.Document;
import dev.blz.activities.convert.document.DocumentBuilder;
import dev.blz.activities.convert.document.DocumentLocation;
import dev.blz.activities.convert.document.SafeText;
import dev.blz.activities.convert.document.UnreadableException;
import dev.blz.activities.convert.document.Utf8;
import dev.blz.activities.convert.formats.archive.Archives;
import dev.blz.activities.convert.formats.archive.BuiltSites;
import dev.blz.activities.convert.formats.archive.UnpackLimit;
import dev.blz.activities.convert.formats.asciidoc.AsciiDocReader;
import dev.blz.activities.convert.formats.data.JsonReader;
import dev.blz.activities.convert.formats.data.YamlReader;
import dev.blz.activities.convert.formats.man.ManPageReader;
import dev.blz.activities.convert.formats.markdown.MarkdownReader;
import dev.blz.activities.convert.formats.markdown.includes.MarkdownIncludes;
import dev.blz.activities.convert.formats.office.OfficeReader;
import dev.blz.activities.convert.formats.pdf.PdfReader;
import dev.blz.activities.convert.formats.richtext.RichText;
import dev.blz.activities.convert.formats.rst.RestructuredTextReader;
import dev.blz.activities.convert.formats.sourcecode.ProgrammingLanguages;
import dev.blz.activities.convert.formats.sourcecode.SourceCodeReader;
import dev.blz.activities.convert.formats.text.PlainTextReader;
import dev.blz.activities.convert.include.Includes;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.error.BlzException;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Setting;
import dev.blz.library.settings.Settings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Converts every format but HTML to a page. Bad content gives a result, never an exception. It is
 * thread-safe, and loads a format's libraries only when a file needs them.
 */
public final class ContentReader {
  /** The detail with which a PDF is rejected that has only pictures of its pages. */
  public static final String SCAN = "no text; a scan needs OCR first";

  private final Settings settings;

  /**
   * {@code bytes} may be only the start of the content, whose full length is {@code size}. {@code
   * includes} is null for a response, which has no files around it.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Input(
      DocumentLocation location,
      String name,
      @Nullable Includes includes,
      ContentFormat format,
      @Nullable String charset,
      byte[] bytes,
      long size) {
    boolean isPartial() {
      return bytes.length < size;
    }
  }

  public ContentReader(Settings settings) {
    this.settings = settings;
  }

  /** Whether the content is HTML, which needs {@code HtmlReader} instead. */
  public static boolean isHtml(String url, @Nullable String mediaType, byte[] bytes) {
    return ContentFormat.of(new DocumentLocation(url, true).fileName(), mediaType, null, bytes)
        == ContentFormat.HTML;
  }

  /** Reads the body of an HTTP response. */
  public Conversion read(
      String url, @Nullable String mediaType, @Nullable String charset, byte[] bytes) {
    DocumentLocation location = new DocumentLocation(url, url.startsWith("http"));
    ContentFormat format = ContentFormat.of(location.fileName(), mediaType, charset, bytes);
    return catchFailures(
        () ->
            read(
                new Input(
                    location, location.fileName(), null, format, charset, bytes, bytes.length)));
  }

  /** Reads a file of {@code size} bytes, of which {@code bytes} are all or the first. */
  public Conversion readFile(String url, byte[] bytes, long size) {
    return readFile(url, bytes, size, Includes.none());
  }

  /** Reads a file of a folder or repository, from which it may include others. */
  public Conversion readFile(String url, byte[] bytes, long size, Includes includes) {
    DocumentLocation location = new DocumentLocation(url, false);
    ContentFormat format = ContentFormat.of(location.fileName(), null, null, bytes);
    return catchFailures(
        () -> read(new Input(location, location.fileName(), includes, format, null, bytes, size)));
  }

  /** Reads a whole Markdown file as a page that keeps the file's own lines. */
  public Conversion readVerbatim(String url, byte[] bytes) {
    DocumentLocation location = new DocumentLocation(url, false);
    Input input =
        new Input(
            location,
            location.fileName(),
            Includes.none(),
            ContentFormat.MARKDOWN,
            null,
            bytes,
            bytes.length);
    return catchFailures(
        () -> {
          String text = decode(input);
          // The file has nothing around it, so this only counts its includes as unresolved.
          MarkdownIncludes.expand(text, location, requireNonNull(input.includes()));
          return toConversion(input, MarkdownReader.readVerbatim(text), null);
        });
  }

  /** Reports an exception from a parser as a failure of this one file, so that the job goes on. */
  private static Conversion catchFailures(Supplier<Conversion> conversion) {
    try {
      return conversion.get();
    } catch (UnreadableException e) {
      return failed(String.valueOf(e.getMessage()));
    } catch (StackOverflowError e) {
      return failed("Nested too deeply to be read");
    } catch (BlzException badSetting) {
      throw badSetting;
    } catch (RuntimeException | NoClassDefFoundError e) {
      // POI ships only the common part of Office's schemas, and a rare file needs another.
      return failed("Cannot be read: " + e);
    }
  }

  private Conversion read(Input input) {
    if (input.name().startsWith("~$") && input.format() == ContentFormat.OFFICE) {
      return empty("the lock of a file that is open in Office");
    }

    if (input.format() == ContentFormat.BINARY) {
      return new Conversion.Rejected(Conversion.Reason.NOT_TEXT, "not text", List.of());
    }
    if (input.format().isPacked()) {
      return readPacked(input);
    }
    String text = decode(input);
    if (text.isBlank()) {
      return empty("empty");
    }
    long maxData = settings.get(ContentSettings.MAX_DATA);
    if (text.length() > maxData && isData(input.format(), text)) {
      return readTruncated(
          input, text.substring(0, (int) maxData), maxData, ContentSettings.MAX_DATA);
    }
    return input.isPartial()
        ? readTruncated(input, text, input.bytes().length, ContentSettings.MAX_FILE)
        : toConversion(input, convert(input, text, false), null);
  }

  private Conversion readPacked(Input input) {
    if (input.isPartial()) {
      return failed(
          "The file has "
              + formatSize(input.size())
              + ". "
              + limitAdvice(ContentSettings.MAX_FILE));
    }
    UnpackLimit limit = new UnpackLimit(settings, ContentSettings.MAX_UNPACKED);
    try {
      return switch (input.format()) {
        case PDF ->
            toConversion(input, PdfReader.read(input.bytes(), settings.home().cache()), null);
        case OFFICE ->
            toConversion(
                input,
                OfficeReader.read(
                    input.bytes(), input.location(), limit, settings.get(ContentSettings.MAX_DATA)),
                null);
        case GZIP ->
            readUnpacked(
                input,
                input.name().replaceFirst("(?i)\\.gz$", ""),
                Archives.gunzip(input.bytes(), limit));
        default -> readArchive(input, Archives.read(input.bytes(), any -> true, limit));
      };
    } catch (IOException e) {
      return failed(Archives.explain(e));
    }
  }

  /** What is packed a second time is not read, since that could go on without end. */
  private Conversion readUnpacked(Input packed, String name, byte[] bytes) {
    ContentFormat format = ContentFormat.ofFile(name, bytes);
    boolean nested = format == ContentFormat.GZIP || format == ContentFormat.ARCHIVE;
    return read(
        new Input(
            packed.location(),
            name,
            packed.includes(),
            nested ? ContentFormat.BINARY : format,
            null,
            bytes,
            bytes.length));
  }

  /** One URL is one page, so a fetched archive gives a page with a section for each document. */
  private Conversion readArchive(Input input, Map<String, byte[]> files) {
    DocumentBuilder document = new DocumentBuilder();
    BuiltSites sites = new BuiltSites(files.keySet());
    for (String path : new TreeSet<>(files.keySet())) {
      byte[] bytes = requireNonNull(files.get(path));
      if (ContentFormat.ofFile(path, bytes).isProse() && sites.reasonToSkip(path).isEmpty()) {
        Conversion file = catchFailures(() -> readUnpacked(input, path, bytes));
        if (file instanceof Conversion.Converted converted) {
          document.embed(path, converted.page().markdown());
        } else if (file instanceof Conversion.Failed failure) {
          document.warn(SafeText.line(path) + ": " + failure.message());
        }
      }
    }
    return toConversion(input, document.build(), null);
  }

  private Conversion readTruncated(Input input, String start, long kept, Setting<Long> limit) {
    int lineEnd = start.lastIndexOf('\n');
    String text = lineEnd > start.length() / 2 ? start.substring(0, lineEnd) : start;
    String note =
        "Cut: only the first %s of %s are here. %s"
            .formatted(formatSize(kept), formatSize(input.size()), limitAdvice(limit));
    return toConversion(input, convert(input, text, true), note);
  }

  private Document convert(Input input, String text, boolean truncated) {
    DocumentLocation location = input.location();
    Includes includes = requireNonNullElse(input.includes(), Includes.none());
    return switch (input.format()) {
      case MARKDOWN ->
          input.includes() == null
              ? MarkdownReader.read(text, location)
              : MarkdownReader.read(text, location, includes);
      case RESTRUCTURED_TEXT -> RestructuredTextReader.read(text, location, includes);
      case ASCIIDOC -> AsciiDocReader.read(text, location, includes);
      case MAN_PAGE -> ManPageReader.read(text, location);
      case HTML -> RichText.ofWebPage(text, location);
      case JSON -> JsonReader.read(text, truncated, location, includes);
      case YAML -> YamlReader.read(text, truncated, location, includes);
      case CODE -> SourceCodeReader.read(text, ProgrammingLanguages.of(input.name()).orElse(""));
      case PLAIN, PDF, OFFICE, GZIP, ARCHIVE, BINARY -> PlainTextReader.read(text);
    };
  }

  private static boolean isData(ContentFormat format, String text) {
    return format == ContentFormat.CODE
        || (format == ContentFormat.JSON && !JsonReader.isDocumentation(text))
        || (format == ContentFormat.YAML && !YamlReader.isDocumentation(text));
  }

  private static Conversion toConversion(
      Input input, Document document, @Nullable String truncationNote) {
    if (document.markdown().isBlank()) {
      return empty(input.format() == ContentFormat.PDF ? SCAN : "no text");
    }
    List<String> warnings = new ArrayList<>(document.warnings());
    if (input.charset() == null && !input.format().isPacked()) {
      Utf8.encodingWarning(input.bytes(), input.isPartial()).ifPresent(warnings::add);
    }
    Optional.ofNullable(input.includes()).flatMap(Includes::warning).ifPresent(warnings::add);
    String markdown = document.markdown();
    if (truncationNote != null) {
      markdown += "\n\n> " + truncationNote;
      warnings.add(truncationNote);
    }
    String url = input.location().url();
    String name = input.location().fileName();
    String title = requireNonNullElse(document.title(), name.isEmpty() ? url : name);
    Page page = new Page(url, title, markdown, document.anchors(), document.metadata());
    return new Conversion.Converted(
        page, document.links(), null, null, List.copyOf(warnings), input.size());
  }

  private static String decode(Input input) {
    return SafeText.of(TextDecoder.decode(input.bytes(), input.charset(), false));
  }

  private static String limitAdvice(Setting<Long> limit) {
    return "To read more, raise the setting " + limit.key() + " and sync with --full.";
  }

  private static String formatSize(long bytes) {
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
