package dev.blz.activities.fetch;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.web.TextDecoder;
import dev.blz.library.source.Validators;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** What one attempt at a URL gave. */
public sealed interface FetchResult {
  /** Whether this is a failure that another attempt may not meet. */
  default boolean mayPass() {
    return this instanceof Failed failed && failed.failure().mayPass();
  }

  /** A redirect that the request did not want followed. */
  record Redirect(String target) implements FetchResult {}

  /** The stored copy is current. */
  record NotModified() implements FetchResult {}

  /** No usable answer. */
  record Failed(FetchFailure failure) implements FetchResult {}

  /**
   * An answer and its body.
   *
   * @param url the one that answered, after any redirects
   * @param bytes unpacked; of a download only the start, enough to tell what kind of file it is
   * @param size of the whole body, unpacked
   */
  @SuppressWarnings("ArrayRecordComponent") // A body is too large to copy, and is never compared.
  record Answer(String url, int status, Headers headers, byte[] bytes, long size)
      implements FetchResult {
    private static final Pattern MEDIA_TYPE = Pattern.compile("^\\s*([\\w.+-]+/[\\w.+-]+)");
    private static final Pattern CHARSET =
        Pattern.compile("(?i);\\s*charset\\s*=\\s*[\"']?([\\w.:-]+)");

    /** In lower case and without parameters, such as {@code text/html}. */
    public @Nullable String mediaType() {
      return ofContentType(MEDIA_TYPE);
    }

    /** As the {@code Content-Type} declares it. */
    public @Nullable String charset() {
      return ofContentType(CHARSET);
    }

    /** The body, decoded as a browser would. */
    public String text() {
      String type = mediaType();
      return TextDecoder.decode(bytes, charset(), type == null || type.contains("html"));
    }

    public Validators validators() {
      return new Validators(headers.get("ETag"), headers.get("Last-Modified"));
    }

    private @Nullable String ofContentType(Pattern part) {
      Matcher found = part.matcher(requireNonNullElse(headers.get("Content-Type"), ""));
      return found.find() ? found.group(1).toLowerCase(Locale.ROOT) : null;
    }
  }
}
