package dev.blz.activities.extract;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.blz.activities.convert.Conversion;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.fetch.FetchResult;
import dev.blz.activities.web.Link;
import dev.blz.activities.web.SessionIds;
import dev.blz.library.error.Problem;
import dev.blz.library.page.Page;
import dev.blz.library.source.Validators;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The outcome of one attempt to extract a URL. The records' names are JSON type tags. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
@JsonSubTypes({
  @JsonSubTypes.Type(Extraction.Extracted.class),
  @JsonSubTypes.Type(Extraction.Moved.class),
  @JsonSubTypes.Type(Extraction.NotModified.class),
  @JsonSubTypes.Type(Extraction.Rejected.class),
  @JsonSubTypes.Type(Extraction.Failed.class),
  @JsonSubTypes.Type(Extraction.Halted.class)
})
public sealed interface Extraction {
  /** Wraps a conversion, with no validators and no credits. */
  static Extraction of(Conversion conversion) {
    if (conversion instanceof Conversion.Converted converted) {
      return new Extracted(
          converted.page(),
          converted.links(),
          converted.canonicalUrl(),
          converted.siteName(),
          Validators.NONE,
          converted.warnings(),
          null,
          converted.bytes(),
          0);
    }
    if (conversion instanceof Conversion.Moved moved) {
      return new Moved(moved.target());
    }
    if (conversion instanceof Conversion.Rejected rejected) {
      return new Rejected(rejected.reason(), rejected.detail(), rejected.links(), 0);
    }
    String message = ((Conversion.Failed) conversion).message();
    return new Failed(FetchFailure.permanent(message), 0);
  }

  /** Wraps a fetch result that has no body: a failure, a redirect or a 304. */
  static Extraction ofBodiless(FetchResult result) {
    if (result instanceof FetchResult.Failed failed) {
      return new Failed(failed.failure(), 0);
    }
    return result instanceof FetchResult.Redirect redirect
        ? new Moved(SessionIds.strip(redirect.target()))
        : new NotModified();
  }

  default List<Link> links() {
    return List.of();
  }

  /** The paid credits that the attempt used. */
  default int credits() {
    return 0;
  }

  /** Null unless Firecrawl has tracked the page's changes. */
  default @Nullable ChangeStatus changeStatus() {
    return null;
  }

  /**
   * A page of text.
   *
   * @param page has the final URL, after any redirects that were followed
   * @param links in document order; a URL that occurs twice gets the lower {@link Link.Place}
   * @param canonicalUrl the page's {@code rel=canonical}, made absolute
   * @param siteName the site's name according to the page
   * @param original the HTML, if it was requested
   * @param bytes the size of the fetched body
   */
  record Extracted(
      Page page,
      List<Link> links,
      @Nullable String canonicalUrl,
      @Nullable String siteName,
      Validators validators,
      List<String> warnings,
      @Nullable String original,
      long bytes,
      int credits,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ChangeStatus changeStatus)
      implements Extraction {
    public Extracted(
        Page page,
        List<Link> links,
        @Nullable String canonicalUrl,
        @Nullable String siteName,
        Validators validators,
        List<String> warnings,
        @Nullable String original,
        long bytes,
        int credits) {
      this(
          page,
          links,
          canonicalUrl,
          siteName,
          validators,
          warnings,
          original,
          bytes,
          credits,
          null);
    }

    /** A copy with the details that come from the HTTP response. */
    public Extracted withResponse(Validators fetched, @Nullable String html, long size) {
      return new Extracted(
          page,
          links,
          canonicalUrl,
          siteName,
          fetched,
          warnings,
          html,
          size,
          credits,
          changeStatus);
    }

    public Extracted withWarnings(List<String> more) {
      List<String> all = Stream.concat(warnings.stream(), more.stream()).toList();
      return new Extracted(
          page,
          links,
          canonicalUrl,
          siteName,
          validators,
          all,
          original,
          bytes,
          credits,
          changeStatus);
    }

    public Extracted withCredits(int spent) {
      return new Extracted(
          page,
          links,
          canonicalUrl,
          siteName,
          validators,
          warnings,
          original,
          bytes,
          spent,
          changeStatus);
    }
  }

  /** A redirect or meta refresh that was not followed. */
  record Moved(String target, int credits) implements Extraction {
    public Moved(String target) {
      this(target, 0);
    }
  }

  /** The stored copy is current. */
  record NotModified() implements Extraction {}

  /** A response that is not documentation, though its links may lead to some. */
  record Rejected(Conversion.Reason reason, String detail, List<Link> links, int credits)
      implements Extraction {}

  record Failed(
      FetchFailure failure,
      int credits,
      @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ChangeStatus changeStatus)
      implements Extraction {
    public Failed(FetchFailure failure, int credits) {
      this(failure, credits, null);
    }
  }

  /** No page can be extracted until the user fixes something, such as a bad API key. */
  record Halted(Problem problem) implements Extraction {}
}
