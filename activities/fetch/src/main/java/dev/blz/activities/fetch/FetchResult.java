package dev.blz.activities.fetch;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.web.TextDecoder;
import dev.blz.library.source.Validators;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** The outcome of one attempt to fetch a URL. */
public sealed interface FetchResult {
  /** Whether this is a failure that is worth a retry. */
  default boolean isRetryable() {
    return this instanceof Failed failed && failed.failure().isRetryable();
  }

  /** A redirect that the request's redirect filter rejected. */
  record Redirect(String target) implements FetchResult {}

  /** A 304 response to a conditional request. */
  record NotModified() implements FetchResult {}

  record Failed(FetchFailure failure) implements FetchResult {}

  /**
   * A response with its body.
   *
   * @param url the final URL, after any redirects
   * @param bytes the decompressed body; for a download, only enough of it to detect the file type
   * @param size the decompressed size of the whole body
   */
  @SuppressWarnings("ArrayRecordComponent") // A body is too large to copy, and is never compared.
  record Response(String url, int status, Headers headers, byte[] bytes, long size)
      implements FetchResult {
    private static final Pattern MEDIA_TYPE = Pattern.compile("^\\s*([\\w.+-]+/[\\w.+-]+)");
    private static final Pattern CHARSET =
        Pattern.compile("(?i);\\s*charset\\s*=\\s*[\"']?([\\w.:-]+)");

    /** The media type in lower case and without parameters, such as {@code text/html}. */
    public @Nullable String mediaType() {
      return contentTypePart(MEDIA_TYPE);
    }

    /** The charset that {@code Content-Type} declares. */
    public @Nullable String charset() {
      return contentTypePart(CHARSET);
    }

    /** The body, decoded as a browser would. */
    public String text() {
      String type = mediaType();
      return TextDecoder.decode(bytes, charset(), type == null || type.contains("html"));
    }

    public Validators validators() {
      return new Validators(headers.get("ETag"), headers.get("Last-Modified"));
    }

    private @Nullable String contentTypePart(Pattern part) {
      Matcher found = part.matcher(requireNonNullElse(headers.get("Content-Type"), ""));
      return found.find() ? found.group(1).toLowerCase(Locale.ROOT) : null;
    }
  }
}
