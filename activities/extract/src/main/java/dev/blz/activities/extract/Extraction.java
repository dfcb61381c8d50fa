package dev.blz.activities.extract;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.blz.activities.convert.Conversion;
import dev.blz.activities.fetch.FetchFailure;
import dev.blz.activities.web.Link;
import dev.blz.library.error.Problem;
import dev.blz.library.page.Page;
import dev.blz.library.source.Validators;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What one attempt at a URL gave. */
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
  /** A conversion as an extraction that cost no credits and has no validators. */
  static Extraction of(Conversion conversion) {
    if (conversion instanceof Conversion.Converted read) {
      return new Extracted(
          read.page(),
          read.links(),
          read.canonicalUrl(),
          read.siteName(),
          Validators.NONE,
          read.warnings(),
          null,
          read.bytes(),
          0);
    }
    if (conversion instanceof Conversion.Moved moved) {
      return new Moved(moved.target());
    }
    if (conversion instanceof Conversion.Rejected rejected) {
      return new Rejected(rejected.reason(), rejected.detail(), rejected.links(), 0);
    }
    String message = ((Conversion.Failed) conversion).message();
    return new Failed(FetchFailure.of(FetchFailure.Kind.PERMANENT, message), 0);
  }

  /** The paid credits that the attempt used. */
  default int credits() {
    return 0;
  }

  /**
   * A page of text.
   *
   * @param page its URL is the one that answered, after any redirect that was followed
   * @param links in document order, each URL once, under the first of its places in enum order
   * @param canonicalUrl the page's {@code rel=canonical}, made absolute
   * @param siteName what the page calls its site
   * @param original the HTML, if it was asked for
   * @param bytes the size of the body as fetched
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
      int credits)
      implements Extraction {
    /** With what only the one who fetched the page knows. */
    public Extracted asFetched(Validators given, @Nullable String html, long size) {
      return new Extracted(
          page, links, canonicalUrl, siteName, given, warnings, html, size, credits);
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

  /** An answer that is no documentation, though its links may lead to some. */
  record Rejected(Conversion.Reason reason, String detail, List<Link> links, int credits)
      implements Extraction {}

  /** No usable answer. */
  record Failed(FetchFailure failure, int credits) implements Extraction {}

  /** The extractor cannot go on with any page until the user acts, as with a bad key. */
  record Halted(Problem problem) implements Extraction {}
}
