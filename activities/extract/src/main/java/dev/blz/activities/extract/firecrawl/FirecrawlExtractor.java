package dev.blz.activities.extract.firecrawl;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.blz.activities.convert.Conversion.Reason;
import dev.blz.activities.convert.html.HtmlReader;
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
import dev.blz.activities.web.Link;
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

/** Takes a page's Markdown from Firecrawl, and its links and validity from the HTML that it saw. */
public final class FirecrawlExtractor implements Extractor {
  public static final String NAME = "firecrawl";

  private final FirecrawlClient service;
  private final Fetcher fetcher;
  private final Extractor direct;
  private final HtmlReader html;
  private final ValidatorProbe looks;

  public FirecrawlExtractor(FirecrawlClient service, Fetcher fetcher, Settings settings) {
    this.service = service;
    this.fetcher = fetcher;
    this.direct = new NativeExtractor(fetcher, settings);
    this.html = new HtmlReader(settings);
    this.looks = new ValidatorProbe(fetcher, direct);
  }

  @Override
  public Extraction extract(ExtractRequest request) {
    HttpUrl url = HttpUrl.parse(request.url());
    if (url == null || url.encodedPath().toLowerCase(Locale.ROOT).endsWith(".pdf")) {
      return direct.extract(request);
    }
    Optional<FetchFailure> refusal = fetcher.refusalOf(url);
    if (refusal.isPresent()) {
      return new Extraction.Failed(refusal.get(), 0);
    }
    FetchResult look = service.creditsPerCall() == 0 ? null : looks.look(request).orElse(null);
    if (look instanceof FetchResult.NotModified) {
      return new Extraction.NotModified();
    }
    if (look instanceof FetchResult.Redirect redirect) {
      return new Extraction.Moved(redirect.target());
    }
    FirecrawlReply reply;
    try (Pacer.Turn turn = request.pacer().await(url)) {
      reply = service.scrape(request);
    }
    if (reply instanceof FirecrawlReply.Done done) {
      return read(done.body().path("data"), request, look);
    }
    if (reply instanceof FirecrawlReply.Failed failed) {
      return new Extraction.Failed(
          failed.failure(), failed.maybeBilled() ? service.creditsPerCall() : 0);
    }
    return new Extraction.Halted(((FirecrawlReply.Halted) reply).problem());
  }

  private Extraction read(JsonNode data, ExtractRequest request, @Nullable FetchResult look) {
    JsonNode metadata = data.path("metadata");
    int credits = service.creditsPerCall() * metadata.path("creditsUsed").asInt(1);
    int status = metadata.path("statusCode").asInt(200);
    if (status / 100 != 2 && status != 304) {
      return new Extraction.Failed(FailureClassifier.ofStatus(status, Headers.of()), credits);
    }
    HttpUrl asked = HttpUrl.get(request.url());
    HttpUrl reached = requireNonNullElse(HttpUrl.parse(text(metadata, "url")), asked);
    Optional<FetchFailure> refusal =
        reached.equals(asked) ? Optional.empty() : fetcher.refusalOfRedirect(asked, reached);
    if (refusal.isPresent()) {
      return new Extraction.Failed(refusal.get(), credits);
    }
    if (text(metadata, "contentType").contains("pdf")) {
      return billed(direct.extract(request), credits);
    }
    boolean sameDocument = reached.equals(asked.newBuilder().fragment(null).build());
    String url = (sameDocument ? asked : reached).toString();
    String rawHtml = data.path("rawHtml").asText("");
    String markdown =
        ControlCharacters.strip(data.path("markdown").asText("").replaceAll("\\r\\n?", "\n"))
            .strip();
    Extraction seen = Extraction.of(html.read(url, rawHtml, request.selector()));
    if (seen instanceof Extraction.Moved stub) {
      return new Extraction.Moved(stub.target(), credits);
    }
    List<Link> links =
        seen instanceof Extracted page
            ? page.links()
            : seen instanceof Rejected rejected ? rejected.links() : List.of();
    if (seen instanceof Rejected rejected && (markdown.isEmpty() || !rawHtml.isBlank())) {
      return billed(rejected, credits);
    }
    if (markdown.isEmpty()) {
      return new Rejected(Reason.EMPTY, "Firecrawl found no text.", links, credits);
    }
    Extracted ours = seen instanceof Extracted page ? page : null;
    String title = ours != null ? ours.page().title() : text(metadata, "title");
    String warning = text(data, "warning");
    return new Extracted(
        new Page(
            url,
            title.isEmpty() ? reached.encodedPath() : title,
            markdown,
            List.of(),
            ours == null ? PageMetadata.NONE : ours.page().metadata()),
        links,
        ours == null ? null : ours.canonicalUrl(),
        ours == null ? null : ours.siteName(),
        look == null || ours == null
            ? Validators.NONE
            : looks.validatorsOf(look, request, rawHtml, ours.page()),
        warning.isEmpty() ? List.of() : List.of("Firecrawl warns: " + warning),
        request.keepOriginal() ? rawHtml : null,
        rawHtml.length(),
        credits);
  }

  private static Extraction billed(Extraction result, int credits) {
    if (result instanceof Extracted page) {
      return new Extracted(
          page.page(),
          page.links(),
          page.canonicalUrl(),
          page.siteName(),
          page.validators(),
          page.warnings(),
          page.original(),
          page.bytes(),
          credits);
    }
    if (result instanceof Rejected rejected) {
      return new Rejected(rejected.reason(), rejected.detail(), rejected.links(), credits);
    }
    return result instanceof Extraction.Failed failed
        ? new Extraction.Failed(failed.failure(), credits)
        : result;
  }

  /** A meta tag that a page repeats comes as an array. */
  private static String text(JsonNode parent, String field) {
    JsonNode value = parent.path(field);
    String text = (value.isArray() ? value.path(0) : value).asText("");
    return field.equals("url") ? text : FailureClassifier.printable(text);
  }

  @Override
  public Health health() {
    return service.health();
  }

  @Override
  public Capabilities capabilities() {
    return new Capabilities(NAME, true, service.creditsPerCall());
  }
}
