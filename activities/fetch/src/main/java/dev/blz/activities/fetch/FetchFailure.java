package dev.blz.activities.fetch;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Why a request gave nothing to use.
 *
 * @param message the cause in a few words, such as {@code 403 Forbidden}
 * @param status the HTTP status, if there was an answer
 * @param retryAfter how long the server asked us to stay away
 */
public record FetchFailure(
    Kind kind, String message, @Nullable Integer status, @Nullable Duration retryAfter) {
  public static FetchFailure of(Kind kind, String message) {
    return new FetchFailure(kind, message, null, null);
  }

  /** Whether it leaves unknown what is at the URL, so that another attempt may succeed. */
  public boolean mayPass() {
    return kind == Kind.TRANSIENT || kind == Kind.THROTTLED;
  }

  /** As a server does that has no HEAD (RFC 9110, sections 15.5.6 and 15.6.2). */
  public boolean refusesMethod() {
    return status != null && (status == 405 || status == 501);
  }

  /** What a caller should do differs by kind. */
  public enum Kind {
    /** 404 or 410: proof that the page is not there. */
    GONE,
    /** 401, or a redirect to a login form. */
    LOGIN_REQUIRED,
    /** 429 or 503: the whole host wants fewer requests. */
    THROTTLED,
    /** A timeout, a reset, a failed look-up or another 5xx: worth another attempt. */
    TRANSIENT,
    /** Another 4xx, a bad certificate, a limit or the address guard: trying again is no use. */
    PERMANENT
  }
}
