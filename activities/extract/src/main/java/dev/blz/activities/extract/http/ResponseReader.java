package dev.blz.activities.extract.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.blz.activities.convert.ContentReader;
import dev.blz.activities.convert.ContentSettings;
import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.html.HtmlReader;
import dev.blz.activities.convert.llms.LlmsTxt;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extraction.Extracted;
import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.settings.Settings;
import java.util.List;
import java.util.Optional;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** Converts one HTTP response, and makes no request. */
final class ResponseReader {
  private final HtmlReader htmlReader;
  private final ContentReader contentReader;
  private final int maxIndexEntries;

  ResponseReader(Settings settings) {
    this.htmlReader = new HtmlReader(settings);
    this.contentReader = new ContentReader(settings);
    this.maxIndexEntries = settings.get(ContentSettings.INDEX_ENTRIES);
  }

  /** An HTML page, and the files that may give its text instead. */
  record HtmlPage(Extraction extraction, Optional<String> markdownUrl, List<String> apiUrls) {}

  HtmlPage readHtml(Response response, ExtractRequest request) {
    String html = TextDecoder.decode(response.bytes(), response.charset(), true);
    HtmlReader.Result result = htmlReader.readPage(response.url(), html, request.selectors());
    return new HtmlPage(
        withResponse(result.conversion(), response, request.keepOriginal() ? html : null),
        result.markdownUrl(),
        result.apiUrls());
  }

  Extraction readNonHtml(Response response) {
    Conversion conversion =
        contentReader.read(
            response.url(), response.mediaType(), response.charset(), response.bytes());
    return withResponse(conversion, response, null);
  }

  private static Extraction withResponse(
      Conversion conversion, Response response, @Nullable String original) {
    Extraction extraction = Extraction.of(conversion);
    return extraction instanceof Extracted extracted
        ? extracted.withResponse(response.validators(), original, response.size())
        : extraction;
  }

  /** A crawl keeps the prose of an llms.txt as a page. Its entries are the source's index. */
  Response withoutIndexEntries(Response file) {
    String prose =
        LlmsTxt.isIndexUrl(file.url())
            ? LlmsTxt.parse(file.url(), file.text(), maxIndexEntries).prose()
            : null;
    if (prose == null) {
      return file;
    }
    Headers headers =
        file.headers().newBuilder().set("Content-Type", "text/markdown; charset=utf-8").build();
    return new Response(file.url(), file.status(), headers, prose.getBytes(UTF_8), file.size());
  }

  static boolean isHtml(Response response) {
    return ContentReader.isHtml(response.url(), response.mediaType(), response.bytes());
  }
}
