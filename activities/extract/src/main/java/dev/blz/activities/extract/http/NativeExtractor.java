package dev.blz.activities.extract.http;

import static dev.blz.activities.extract.http.ResponseReader.isHtml;
import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.ContentReader;
import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.html.ContentSelectors;
import dev.blz.activities.convert.html.PageRedirects;
import dev.blz.activities.extract.ClientRedirects;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extraction.Extracted;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.extract.Extractor.Capabilities;
import dev.blz.activities.extract.Extractor.Health;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchResult.Response;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.web.HashRoutes;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.NormalizedUrl;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Validators;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Fetches pages over HTTP and converts them without running their scripts. */
public final class NativeExtractor implements Extractor {
  static final String ACCEPT = "text/markdown, text/html;q=0.9, */*;q=0.5";

  private static final String ACCEPT_HTML = "text/html, application/xhtml+xml, */*;q=0.5";
  private static final Pattern TEXT_FILE =
      Pattern.compile("(?i)[^?#]*\\.(mdx?|markdown|txt)([?#].*)?");

  /** The statuses with which a server that has no Markdown for a page may refuse to send HTML. */
  private static final Set<Integer> REFUSALS = Set.of(400, 404, 406, 415);

  private final Fetcher fetcher;
  private final ResponseReader responses;
  private final LinkedFiles linkedFiles;
  private final ApiFiles apiFiles;
  private final int maxRedirects;

  public NativeExtractor(Fetcher fetcher, Settings settings) {
    this.fetcher = fetcher;
    this.responses = new ResponseReader(settings);
    this.linkedFiles = new LinkedFiles(fetcher);
    this.apiFiles = new ApiFiles(linkedFiles, new ContentReader(settings));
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
    FetchResult result = fetch(url, request, accept(request.selectors()));
    Optional<String> twin = Optional.empty();
    // A selector applies to HTML, so it rules out the site's own Markdown.
    if (request.selectors().isEmpty()
        && request.purpose() != ExtractRequest.Purpose.PROBE
        && mayDependOnAccept(url, result)) {
      FetchResult asHtml = fetch(url, request, ACCEPT_HTML);
      if (asHtml.isRetryable() || !(asHtml instanceof FetchResult.Failed)) {
        twin =
            result instanceof FetchResult.Redirect redirect ? Optional.of(redirect.target()) : twin;
        result = asHtml;
      }
    }
    Extraction body =
        result instanceof Response response
            ? read(response, request, twin)
            : Extraction.ofBodiless(result);
    boolean wantsHtml = !request.selectors().isEmpty() && body instanceof Extracted;
    return request.inCrawl()
            && isMarkdownFile(url)
            && (wantsHtml || isDoubtfulTwin(url, result, body))
        ? orItsHtml(url, body, request)
        : body;
  }

  private FetchResult fetch(String url, ExtractRequest request, String accept) {
    return fetcher.fetch(get(url, request, accept).withValidators(request.validators()));
  }

  /** Detects an answer that a browser, which does not ask for Markdown, might not get. */
  private static boolean mayDependOnAccept(String url, FetchResult result) {
    if (TEXT_FILE.matcher(url).matches()) {
      return false;
    }
    return result instanceof FetchResult.Failed failed
        ? REFUSALS.contains(requireNonNullElse(failed.failure().status(), 0))
        : result instanceof FetchResult.Redirect redirect && isMarkdownFile(redirect.target());
  }

  private Extraction read(Response response, ExtractRequest request, Optional<String> twin) {
    Extraction body =
        isHtml(response) ? readWebPage(response, request, twin) : readText(response, request);
    int chars = body instanceof Extracted extraction ? extraction.page().markdown().length() : 0;
    String refresh = requireNonNullElse(response.headers().get("Refresh"), "");
    return PageRedirects.ofHeader(response.url(), refresh, chars)
        .<Extraction>map(Extraction.Moved::new)
        .orElse(body);
  }

  private Extraction readWebPage(Response response, ExtractRequest request, Optional<String> twin) {
    ResponseReader.HtmlPage html = responses.readHtml(response, request);
    if (!html.apiUrls().isEmpty()) {
      return apiFiles.addTo(html.extraction(), html.apiUrls(), response, request.pacer());
    }
    return twin.or(html::markdownUrl)
        .filter(markdown -> request.selectors().isEmpty())
        .flatMap(markdown -> linkedFiles.fetch(markdown, response.url(), ACCEPT, request.pacer()))
        .map(markdown -> withLinkedMarkdown(html.extraction(), markdown, response))
        .orElse(html.extraction());
  }

  private Extraction readText(Response response, ExtractRequest request) {
    Extraction text =
        responses.readNonHtml(
            request.inCrawl() ? responses.withoutIndexEntries(response) : response);
    return request.selectors().isEmpty() && wasNegotiated(response)
        ? withHtml(text, response, request)
        : text;
  }

  /**
   * Also fetches the HTML if links or the original are needed, or the Markdown looks incomplete. A
   * site's Markdown has no navigation, so a crawl that read nothing else would miss pages.
   */
  private Extraction withHtml(Extraction markdown, Response response, ExtractRequest request) {
    boolean suffices =
        markdown instanceof Extracted && !MarkdownTwins.looksIncomplete(response.text());
    if (suffices && !request.needsLinks() && !request.keepOriginal()) {
      return markdown;
    }
    FetchResult result = fetcher.fetch(get(response.url(), request, ACCEPT_HTML));
    if (!(result instanceof Response html) || !isHtml(html)) {
      return result.isRetryable() ? Extraction.ofBodiless(result) : markdown;
    }
    Extraction converted = responses.readHtml(html, request).extraction();
    // The next request asks for Markdown again, so the HTML's validators would not apply to it.
    return converted instanceof Extracted page && isBetter(page, markdown)
        ? page.withResponse(Validators.NONE, page.original(), html.size())
        : merge(converted, markdown, response);
  }

  private Extraction withLinkedMarkdown(Extraction html, FetchResult result, Response page) {
    if (result instanceof Response response && !isHtml(response)) {
      Extraction markdown = responses.readNonHtml(response);
      return html instanceof Extracted converted && isBetter(converted, markdown)
          ? html
          : merge(html, markdown, page);
    }
    // Falling back to the HTML after a temporary failure would make the text differ between runs.
    return result.isRetryable() ? Extraction.ofBodiless(result) : html;
  }

  private static boolean isBetter(Extracted html, Extraction twin) {
    return !(twin instanceof Extracted markdown)
        || MarkdownTwins.lacksContentOf(markdown.page().markdown(), html.page().markdown());
  }

  /** A missing file may also be answered with a 403, or with the site's page for any path. */
  private static boolean isDoubtfulTwin(String url, FetchResult result, Extraction body) {
    if (result instanceof Response response && body instanceof Extracted) {
      return isHtml(response)
          ? !response.text().contains(NormalizedUrl.of(url).name())
          : MarkdownTwins.looksIncomplete(response.text());
    }
    return body instanceof Extraction.Rejected
        || (body instanceof Extraction.Failed failed
            && !result.isRetryable()
            && failed.failure().status() != null);
  }

  /**
   * Redirects to the HTML page of a Markdown file, if there is one and it has more to say or the
   * user has selectors for it.
   */
  private Extraction orItsHtml(String url, Extraction twin, ExtractRequest request) {
    for (String candidate : MarkdownTwins.htmlUrlsOf(url)) {
      FetchResult result =
          linkedFiles.fetch(candidate, url, ACCEPT_HTML, request.pacer()).orElse(null);
      if (result != null && result.isRetryable()) {
        return Extraction.ofBodiless(result);
      }
      if (result instanceof Response html
          && isHtml(html)
          && !isMarkdownFile(html.url())
          && responses.readHtml(html, request).extraction() instanceof Extracted page
          && (isBetter(page, twin) || (!request.selectors().isEmpty() && isSamePage(page, twin)))) {
        return new Extraction.Moved(html.url());
      }
    }
    return twin;
  }

  /** A site may answer any path with its home page. */
  private static boolean isSamePage(Extracted html, Extraction twin) {
    return twin instanceof Extracted markdown
        && html.page().title().equalsIgnoreCase(markdown.page().title());
  }

  private static boolean isMarkdownFile(String url) {
    return NormalizedUrl.parse(url).filter(NormalizedUrl::isMarkdown).isPresent();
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

  private static FetchRequest get(String url, ExtractRequest request, String accept) {
    return request.applyTo(FetchRequest.get(url)).withAccept(accept);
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
