package dev.blz.activities.extract.http;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.ContentReader;
import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.convert.html.HtmlReader;
import dev.blz.activities.convert.html.PageRedirects;
import dev.blz.activities.extract.ClientRedirects;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extraction.Extracted;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.web.HashRoutes;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Fetches pages over HTTP and converts them without running their scripts. */
public final class NativeExtractor implements Extractor {
  static final String ACCEPT = "text/markdown, text/html;q=0.9, */*;q=0.5";

  private static final String ACCEPT_HTML = "text/html, application/xhtml+xml, */*;q=0.5";
  private static final Pattern TEXT_FILE =
      Pattern.compile("(?i)[^?#]*\\.(mdx?|markdown|txt)([?#].*)?");

  private final Fetcher fetcher;
  private final HtmlReader htmlReader;
  private final ContentReader contentReader;
  private final LinkedMarkdown linkedMarkdown;
  private final int maxRedirects;

  public NativeExtractor(Fetcher fetcher, Settings settings) {
    this.fetcher = fetcher;
    this.htmlReader = new HtmlReader(settings);
    this.contentReader = new ContentReader(settings);
    this.linkedMarkdown = new LinkedMarkdown(fetcher);
    this.maxRedirects = settings.get(FetchSettings.REDIRECTS);
  }

  /** A crawl's {@code Accept} header. Validators only match a request that sends the same one. */
  public static String accept(ContentSelectors selectors) {
    return selectors.isEmpty() ? ACCEPT : ACCEPT_HTML;
  }

  @Override
  public Extraction extract(ExtractRequest request) {
    if (HashRoutes.hasRoute(request.url())) {
      // The fragment may really be an anchor, so link to the page without it.
      Link page = new Link(request.url().replaceFirst("#.*", ""), "", Link.Place.OTHER);
      return new Extraction.Rejected(
          Conversion.Reason.SHELL, "Only JavaScript can show a hash route.", List.of(page), 0);
    }
    return ClientRedirects.follow(
        request.url(),
        maxRedirects,
        target -> !HashRoutes.hasRoute(target.toString()) && request.redirectFilter().test(target),
        url -> extractOnce(url, request));
  }

  private Extraction extractOnce(String url, ExtractRequest request) {
    // A selector applies to HTML, so it rules out the site's own Markdown.
    boolean prefersMarkdown = request.selectors().isEmpty();
    FetchRequest get = get(url, request, accept(request.selectors()));
    FetchResult result = fetcher.fetch(get.withValidators(request.validators()));
    if (!(result instanceof Response response)) {
      return Extraction.ofBodiless(result);
    }
    Extraction body = read(response, request, prefersMarkdown);
    int chars = body instanceof Extracted extraction ? extraction.page().markdown().length() : 0;
    String refresh = requireNonNullElse(response.headers().get("Refresh"), "");
    return PageRedirects.ofHeader(response.url(), refresh, chars)
        .<Extraction>map(Extraction.Moved::new)
        .orElse(body);
  }

  private Extraction read(Response response, ExtractRequest request, boolean prefersMarkdown) {
    if (isHtml(response)) {
      HtmlPage html = readHtml(response, request);
      return html.markdownUrl()
          .filter(markdown -> prefersMarkdown)
          .flatMap(markdown -> linkedMarkdown.fetch(markdown, response.url(), request.pacer()))
          .map(markdown -> withLinkedMarkdown(html.extraction(), markdown, response))
          .orElse(html.extraction());
    }
    Extraction text = readNonHtml(response);
    return prefersMarkdown && wasNegotiated(response)
        ? withLinksFromHtml(text, response, request)
        : text;
  }

  /**
   * Also fetches the HTML if links or the original are needed. A site's Markdown has no navigation,
   * so a crawl that read nothing else would miss pages.
   */
  private Extraction withLinksFromHtml(
      Extraction markdown, Response response, ExtractRequest request) {
    if (markdown instanceof Extracted && !request.needsLinks() && !request.keepOriginal()) {
      return markdown;
    }
    FetchResult result = fetcher.fetch(get(response.url(), request, ACCEPT_HTML));
    if (result instanceof Response html && isHtml(html)) {
      return merge(readHtml(html, request).extraction(), markdown, response);
    }
    return result.isRetryable() ? Extraction.ofBodiless(result) : markdown;
  }

  private Extraction withLinkedMarkdown(Extraction html, FetchResult result, Response page) {
    if (result instanceof Response markdown && !isHtml(markdown)) {
      return merge(html, readNonHtml(markdown), page);
    }
    // Falling back to the HTML after a temporary failure would make the text differ between runs.
    return result.isRetryable() ? Extraction.ofBodiless(result) : html;
  }

  /** Takes the text from the Markdown, the validators from {@code first}, the rest from HTML. */
  private static Extraction merge(Extraction html, Extraction markdown, Response first) {
    if (!(markdown instanceof Extracted text) || text.page().markdown().isBlank()) {
      return html;
    }
    Extracted details = html instanceof Extracted extracted ? extracted : text;
    Map<String, Link> links = new LinkedHashMap<>();
    if (html instanceof Extraction.Rejected rejected) {
      rejected.links().forEach(link -> links.put(link.url(), link));
    }
    details.links().forEach(link -> links.putIfAbsent(link.url(), link));
    Page body = text.page();
    Page head = details.page();
    Page page =
        new Page(first.url(), head.title(), body.markdown(), body.anchors(), head.metadata());
    return new Extracted(
        page,
        List.copyOf(links.values()),
        details.canonicalUrl(),
        details.siteName(),
        first.validators(),
        text.warnings(),
        details.original(),
        first.size(),
        0);
  }

  /** An HTML page, and the URL of its Markdown alternate if it has one. */
  private record HtmlPage(Extraction extraction, Optional<String> markdownUrl) {}

  private HtmlPage readHtml(Response response, ExtractRequest request) {
    String html = TextDecoder.decode(response.bytes(), response.charset(), true);
    HtmlReader.Result result = htmlReader.readPage(response.url(), html, request.selectors());
    return new HtmlPage(
        withResponse(result.conversion(), response, request.keepOriginal() ? html : null),
        result.markdownUrl());
  }

  private Extraction readNonHtml(Response response) {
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

  private static FetchRequest get(String url, ExtractRequest request, String accept) {
    return request.applyTo(FetchRequest.get(url)).withAccept(accept);
  }

  private static boolean isHtml(Response response) {
    return ContentReader.isHtml(response.url(), response.mediaType(), response.bytes());
  }

  private static boolean wasNegotiated(Response response) {
    return requireNonNullElse(response.mediaType(), "").endsWith("markdown")
        && !TEXT_FILE.matcher(response.url()).matches();
  }

  @Override
  public Health health() {
    return new Health(true, "built in");
  }

  @Override
  public Capabilities capabilities() {
    return new Capabilities("native", false, 0);
  }
}
