package dev.blz.activities.extract.http;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.convert.ContentReader;
import dev.blz.activities.convert.Conversion;
import dev.blz.activities.convert.html.HtmlReader;
import dev.blz.activities.convert.html.PageRedirects;
import dev.blz.activities.convert.html.tree.LinkResolver;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extraction.Extracted;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchRequest;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.FetchResult.Answer;
import dev.blz.activities.fetch.FetchSettings;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.TextDecoder;
import dev.blz.library.page.Page;
import dev.blz.library.settings.Settings;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/** Fetches pages itself and reads them without running their scripts. */
public final class NativeExtractor implements Extractor {
  /** What to send as {@code Accept} to get the answer, and the validators, that a crawl gets. */
  public static final String ACCEPT = "text/markdown, text/html;q=0.9, */*;q=0.5";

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

  @Override
  public Extraction extract(ExtractRequest request) {
    if (LinkResolver.hasRoute(request.url())) {
      // What looks like a route may be an anchor, so the page that it hangs on is offered.
      Link page = new Link(request.url().replaceFirst("#.*", ""), "", Link.Place.OTHER);
      return new Extraction.Rejected(
          Conversion.Reason.SHELL, "Only JavaScript can show a hash route.", List.of(page), 0);
    }
    String url = request.url();
    for (int refreshes = 0; refreshes <= maxRedirects; refreshes++) {
      Extraction result = visit(url, request);
      if (!(result instanceof Extraction.Moved moved) || !follows(request, moved.target())) {
        return result;
      }
      url = moved.target();
    }
    String message =
        "more than %d redirects (%s)".formatted(maxRedirects, FetchSettings.REDIRECTS.key());
    return new Extraction.Failed(FetchFailure.of(FetchFailure.Kind.PERMANENT, message), 0);
  }

  private static boolean follows(ExtractRequest request, String target) {
    HttpUrl url = HttpUrl.parse(target);
    return url != null && !LinkResolver.hasRoute(target) && request.follows().test(url);
  }

  private Extraction visit(String url, ExtractRequest request) {
    // A selector speaks of the HTML, so whoever gives one does not want the site's Markdown.
    boolean prefersMarkdown = request.selector() == null;
    FetchResult result =
        fetcher.fetch(
            get(url, request, prefersMarkdown ? ACCEPT : ACCEPT_HTML)
                .withValidators(request.known()));
    if (!(result instanceof Answer answer)) {
      return withoutAnswer(result);
    }
    Extraction body = read(answer, request, prefersMarkdown);
    int chars = body instanceof Extracted read ? read.page().markdown().length() : 0;
    String refresh = requireNonNullElse(answer.headers().get("Refresh"), "");
    return PageRedirects.ofHeader(answer.url(), refresh, chars)
        .<Extraction>map(Extraction.Moved::new)
        .orElse(body);
  }

  private Extraction read(Answer answer, ExtractRequest request, boolean prefersMarkdown) {
    if (isHtml(answer)) {
      HtmlPage reading = readHtml(answer, request);
      return reading
          .markdownUrl()
          .filter(markdown -> prefersMarkdown)
          .flatMap(markdown -> linkedMarkdown.fetch(markdown, answer.url(), request.pacer()))
          .map(markdown -> withLinkedMarkdown(reading.extraction(), markdown, answer))
          .orElse(reading.extraction());
    }
    Extraction text = readOther(answer);
    return prefersMarkdown && wasNegotiated(answer) ? withHtmlBeside(text, answer, request) : text;
  }

  /**
   * A site's Markdown has none of its menus, so a crawl that read nothing else would miss pages.
   * The HTML is asked for too, wherever links or the original are wanted.
   */
  private Extraction withHtmlBeside(Extraction markdown, Answer answer, ExtractRequest request) {
    if (markdown instanceof Extracted && !request.needsLinks() && !request.keepOriginal()) {
      return markdown;
    }
    FetchResult result = fetcher.fetch(get(answer.url(), request, ACCEPT_HTML));
    if (result instanceof Answer html && isHtml(html)) {
      return merge(readHtml(html, request).extraction(), markdown, answer);
    }
    return result.mayPass() ? withoutAnswer(result) : markdown;
  }

  private Extraction withLinkedMarkdown(Extraction html, FetchResult result, Answer page) {
    if (result instanceof Answer markdown && !isHtml(markdown)) {
      return merge(html, readOther(markdown), page);
    }
    // Falling back after a passing fault would make the text depend on luck.
    return result.mayPass() ? withoutAnswer(result) : html;
  }

  /** The Markdown's text, with the HTML's links and facts, under the first answer's validators. */
  private static Extraction merge(Extraction html, Extraction markdown, Answer first) {
    if (!(markdown instanceof Extracted own) || own.page().markdown().isBlank()) {
      return html;
    }
    Extracted facts = html instanceof Extracted extracted ? extracted : own;
    Map<String, Link> links = new LinkedHashMap<>();
    if (html instanceof Extraction.Rejected rejected) {
      rejected.links().forEach(link -> links.put(link.url(), link));
    }
    facts.links().forEach(link -> links.putIfAbsent(link.url(), link));
    Page page =
        new Page(
            first.url(),
            facts.page().title(),
            own.page().markdown(),
            own.page().anchors(),
            facts.page().metadata());
    return new Extracted(
        page,
        List.copyOf(links.values()),
        facts.canonicalUrl(),
        facts.siteName(),
        first.validators(),
        own.warnings(),
        facts.original(),
        first.size(),
        0);
  }

  /** An HTML page, and the address of its own Markdown if it names one. */
  private record HtmlPage(Extraction extraction, Optional<String> markdownUrl) {}

  private HtmlPage readHtml(Answer answer, ExtractRequest request) {
    String html = TextDecoder.decode(answer.bytes(), answer.charset(), true);
    HtmlReader.Reading reading = htmlReader.readPage(answer.url(), html, request.selector());
    return new HtmlPage(
        asFetched(reading.conversion(), answer, request.keepOriginal() ? html : null),
        reading.markdownUrl());
  }

  private Extraction readOther(Answer answer) {
    return asFetched(
        contentReader.read(answer.url(), answer.mediaType(), answer.charset(), answer.bytes()),
        answer,
        null);
  }

  private static Extraction asFetched(
      Conversion conversion, Answer answer, @Nullable String original) {
    Extraction read = Extraction.of(conversion);
    return read instanceof Extracted extracted
        ? extracted.asFetched(answer.validators(), original, answer.size())
        : read;
  }

  private static FetchRequest get(String url, ExtractRequest request, String accept) {
    return FetchRequest.get(url)
        .withAccept(accept)
        .withFollows(request.follows())
        .withPacer(request.pacer());
  }

  private static Extraction withoutAnswer(FetchResult result) {
    if (result instanceof FetchResult.Failed failed) {
      return new Extraction.Failed(failed.failure(), 0);
    }
    return result instanceof FetchResult.Redirect redirect
        ? new Extraction.Moved(redirect.target())
        : new Extraction.NotModified();
  }

  private static boolean isHtml(Answer answer) {
    return ContentReader.isHtml(answer.url(), answer.mediaType(), answer.bytes());
  }

  private static boolean wasNegotiated(Answer answer) {
    return requireNonNullElse(answer.mediaType(), "").endsWith("markdown")
        && !TEXT_FILE.matcher(answer.url()).matches();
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
