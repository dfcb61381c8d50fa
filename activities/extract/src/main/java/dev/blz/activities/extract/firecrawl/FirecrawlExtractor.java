package dev.blz.activities.extract.firecrawl;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.Conversion.Reason;
import dev.blz.activities.convert.html.HtmlReader;
import dev.blz.activities.extract.ChangeStatus;
import dev.blz.activities.extract.ExtractRequest;
import dev.blz.activities.extract.Extraction;
import dev.blz.activities.extract.Extraction.Extracted;
import dev.blz.activities.extract.Extraction.Rejected;
import dev.blz.activities.extract.Extractor;
import dev.blz.activities.extract.http.NativeExtractor;
import dev.blz.activities.fetch.FailureClassifier;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.fetch.Fetcher;
import dev.blz.activities.fetch.Pacer;
import dev.blz.activities.web.WebUrls;
import dev.blz.library.page.Page;
import dev.blz.library.page.PageMetadata;
import dev.blz.library.settings.Settings;
import dev.blz.library.source.Validators;
import dev.blz.library.text.ControlCharacters;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;

/**
 * Takes a page's Markdown from Firecrawl. The links, and the check that it is a real page, come
 * from the HTML that Firecrawl rendered. Markdown, text and other documents are read natively.
 */
public final class FirecrawlExtractor implements Extractor {
  public static final String NAME = "firecrawl";

  private final FirecrawlClient client;
  private final Fetcher fetcher;
  private final Extractor nativeExtractor;
  private final HtmlReader htmlReader;
  private final ValidatorProbe probe;

  public FirecrawlExtractor(FirecrawlClient client, Fetcher fetcher, Settings settings) {
    this.client = client;
    this.fetcher = fetcher;
    this.nativeExtractor = new NativeExtractor(fetcher, settings);
    this.htmlReader = new HtmlReader(settings);
    this.probe = new ValidatorProbe(fetcher, nativeExtractor);
  }

  @Override
  public Extraction extract(ExtractRequest request) {
    HttpUrl url = HttpUrl.parse(request.url());
    if (url == null || Capabilities.isDocument(request.url())) {
      return nativeExtractor.extract(request);
    }
    Optional<FetchFailure> refusal = fetcher.refusalOf(url);
    if (refusal.isPresent()) {
      return new Extraction.Failed(refusal.get(), 0);
    }
    FetchResult probeResult =
        client.creditsPerCall() == 0 ? null : probe.send(request).orElse(null);
    if (probeResult instanceof FetchResult.NotModified
        || probeResult instanceof FetchResult.Redirect) {
      return Extraction.ofBodiless(probeResult);
    }
    if (probeResult instanceof FetchResult.Response head && isOtherThanHtml(head.mediaType())) {
      return nativeExtractor.extract(request);
    }
    FirecrawlReply reply;
    try (Pacer.Permit permit = request.pacer().acquire(url)) {
      reply = client.scrape(request);
    }
    if (reply instanceof FirecrawlReply.Success success) {
      return read(success.body().path("data"), request, probeResult);
    }
    if (reply instanceof FirecrawlReply.Failed failed) {
      return new Extraction.Failed(
          failed.failure(), failed.maybeBilled() ? client.creditsPerCall() : 0);
    }
    return new Extraction.Halted(((FirecrawlReply.Halted) reply).problem());
  }

  private Extraction read(
      JsonNode data, ExtractRequest request, @Nullable FetchResult probeResult) {
    JsonNode metadata = data.path("metadata");
    int credits = client.creditsPerCall() * metadata.path("creditsUsed").asInt(1);
    ChangeStatus changeStatus =
        ChangeStatus.parse(data.at("/changeTracking/changeStatus").asText());
    int status = metadata.path("statusCode").asInt(200);
    if (status / 100 != 2 && status != 304) {
      return new Extraction.Failed(
          FailureClassifier.ofStatus(status, Headers.of()), credits, changeStatus);
    }
    HttpUrl requested = HttpUrl.get(request.url());
    HttpUrl finalUrl = requireNonNullElse(HttpUrl.parse(text(metadata, "url")), requested);
    if (!finalUrl.equals(requested)) {
      Optional<FetchFailure> refusal = fetcher.refusalOfRedirect(requested, finalUrl);
      if (refusal.isPresent()) {
        return new Extraction.Failed(refusal.get(), credits);
      }
    }
    if (isOtherThanHtml(text(metadata, "contentType"))) {
      return withCredits(nativeExtractor.extract(request), credits);
    }
    boolean sameDocument = finalUrl.equals(WebUrls.withoutFragment(requested));
    String url = (sameDocument ? requested : finalUrl).toString();
    String rawHtml = data.path("rawHtml").asText("");
    String markdown =
        ControlCharacters.strip(data.path("markdown").asText("").replaceAll("\\r\\n?", "\n"))
            .strip();
    Extraction fromHtml = Extraction.of(htmlReader.read(url, rawHtml, request.selectors()));
    if (fromHtml instanceof Extraction.Moved stub) {
      return new Extraction.Moved(stub.target(), credits);
    }

    if (fromHtml instanceof Rejected rejected && (markdown.isEmpty() || !rawHtml.isBlank())) {
      return withCredits(rejected, credits);
    }
    if (markdown.isEmpty()) {
      return new Rejected(Reason.EMPTY, "Firecrawl found no text.", fromHtml.links(), credits);
    }
    Extracted converted = fromHtml instanceof Extracted page ? page : null;
    String title = converted != null ? converted.page().title() : text(metadata, "title");
    title = title.isEmpty() ? finalUrl.encodedPath() : title;
    String warning = text(data, "warning");
    PageMetadata pageMetadata = converted == null ? PageMetadata.NONE : converted.page().metadata();
    return new Extracted(
        new Page(url, title, markdown, List.of(), pageMetadata),
        fromHtml.links(),
        converted == null ? null : converted.canonicalUrl(),
        converted == null ? null : converted.siteName(),
        probeResult == null || converted == null
            ? Validators.NONE
            : probe.validatorsOf(probeResult, request, rawHtml, converted.page()),
        warning.isEmpty() ? List.of() : List.of("Firecrawl warns: " + warning),
        request.keepOriginal() ? rawHtml : null,
        rawHtml.length(),
        credits,
        changeStatus);
  }

  /** For such a page, what Firecrawl calls its raw HTML is the file's own text. */
  private static boolean isOtherThanHtml(@Nullable String mediaType) {
    return mediaType != null
        && !mediaType.isBlank()
        && !mediaType.toLowerCase(Locale.ROOT).contains("html");
  }

  private static Extraction withCredits(Extraction result, int credits) {
    if (result instanceof Extracted page) {
      return page.withCredits(credits);
    }
    if (result instanceof Rejected rejected) {
      return new Rejected(rejected.reason(), rejected.detail(), rejected.links(), credits);
    }
    if (result instanceof Extraction.Moved moved) {
      return new Extraction.Moved(moved.target(), credits);
    }
    return result instanceof Extraction.Failed failed
        ? new Extraction.Failed(failed.failure(), credits)
        : result;
  }

  /** Reads a text field. Firecrawl returns an array for a meta tag that the page repeats. */
  private static String text(JsonNode parent, String field) {
    JsonNode value = parent.path(field);
    String text = (value.isArray() ? value.path(0) : value).asText("");
    return field.equals("url") ? text : FailureClassifier.printable(text);
  }

  @Override
  public Health health() {
    return client.health();
  }

  @Override
  public Capabilities capabilities() {
    return new Capabilities(NAME, true, client.creditsPerCall());
  }
}
