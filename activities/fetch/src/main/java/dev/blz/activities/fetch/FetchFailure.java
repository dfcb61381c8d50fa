package dev.blz.activities.fetch;

import com.fasterxml.jackson.annotation.JsonIgnore;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Why a request failed. It is stored as JSON and sent by RPC.
 *
 * @param message the cause in a few words, such as {@code 403 Forbidden}
 * @param status the HTTP status, if there was a response
 * @param retryAfter how long the server asked the client to wait
 */
public record FetchFailure(
    Kind kind, String message, @Nullable Integer status, @Nullable Duration retryAfter) {
  public static FetchFailure of(Kind kind, String message) {
    return new FetchFailure(kind, message, null, null);
  }

  public static FetchFailure permanent(String message) {
    return of(Kind.PERMANENT, message);
  }

  public static FetchFailure tooManyRedirects(int max) {
    return permanent("more than %d redirects (%s)".formatted(max, FetchSettings.REDIRECTS.key()));
  }

  /** Whether another attempt may succeed. Such a failure says nothing about the page itself. */
  @JsonIgnore
  public boolean isRetryable() {
    return kind == Kind.TRANSIENT || kind == Kind.THROTTLED;
  }

  /** Whether the server rejects the method, as some do HEAD (RFC 9110, 15.5.6 and 15.6.2). */
  public boolean refusesMethod() {
    return status != null && (status == 405 || status == 501);
  }

  /** The kinds of failure that callers handle differently. */
  public enum Kind {
    /** 404 or 410, which proves that the page does not exist. */
    GONE,
    /** 401, or a redirect to a login form. */
    LOGIN_REQUIRED,
    /** 429 or 503, which asks for fewer requests to the whole host. */
    THROTTLED,
    /** A timeout, a connection reset, a DNS failure or another 5xx, which is worth a retry. */
    TRANSIENT,
    /** Another 4xx, a bad certificate, a limit or the address guard, which no retry can fix. */
    PERMANENT
  }
}
