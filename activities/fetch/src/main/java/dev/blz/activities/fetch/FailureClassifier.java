package dev.blz.activities.fetch;

import static java.util.Objects.requireNonNullElse;

import dev.blz.activities.fetch.FetchFailure.Kind;
import dev.blz.library.text.ControlCharacters;
import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.NoRouteToHostException;
import java.net.UnknownHostException;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLPeerUnverifiedException;
import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** Turns an HTTP status or an I/O exception into a {@link FetchFailure}. */
public final class FailureClassifier {
  /** A server's own reason phrase is untrusted text, and HTTP/2 sends none. */
  private static final Map<Integer, String> REASON_PHRASES =
      Map.ofEntries(
          Map.entry(400, "Bad Request"),
          Map.entry(401, "Unauthorized"),
          Map.entry(402, "Payment Required"),
          Map.entry(403, "Forbidden"),
          Map.entry(404, "Not Found"),
          Map.entry(405, "Method Not Allowed"),
          Map.entry(406, "Not Acceptable"),
          Map.entry(407, "Proxy Authentication Required"),
          Map.entry(408, "Request Timeout"),
          Map.entry(410, "Gone"),
          Map.entry(414, "URI Too Long"),
          Map.entry(429, "Too Many Requests"),
          Map.entry(451, "Unavailable For Legal Reasons"),
          Map.entry(500, "Internal Server Error"),
          Map.entry(501, "Not Implemented"),
          Map.entry(502, "Bad Gateway"),
          Map.entry(503, "Service Unavailable"),
          Map.entry(504, "Gateway Timeout"));

  private FailureClassifier() {}

  public static FetchFailure ofStatus(int status, Headers headers) {
    Kind kind =
        switch (status) {
          case 404, 410 -> Kind.GONE;
          case 401 -> Kind.LOGIN_REQUIRED;
          case 429, 503 -> Kind.THROTTLED;
          case 408, 425 -> Kind.TRANSIENT;
          case 501, 505 -> Kind.PERMANENT;
          default -> status >= 500 ? Kind.TRANSIENT : Kind.PERMANENT;
        };
    String phrase = REASON_PHRASES.get(status);
    String message = phrase == null ? "HTTP status " + status : status + " " + phrase;
    return new FetchFailure(kind, message, status, retryAfter(headers));
  }

  /** Parses Retry-After (RFC 9110, 10.2.3). A date is relative to the Date header, if any. */
  public static @Nullable Duration retryAfter(Headers headers) {
    String value = requireNonNullElse(headers.get("Retry-After"), "").strip();
    if (value.matches("\\d+(\\.\\d+)?")) {
      return Duration.ofMillis(
          (long) (Math.min(Double.parseDouble(value), Integer.MAX_VALUE) * 1000));
    }
    Instant until = headers.getInstant("Retry-After");
    if (until == null) {
      return null;
    }
    Instant now = requireNonNullElse(headers.getInstant("Date"), Instant.now());
    return until.isAfter(now) ? Duration.between(now, until) : Duration.ZERO;
  }

  static FetchFailure ofException(IOException thrown, String peer) {
    List<Throwable> causes =
        Stream.<Throwable>iterate(thrown, Objects::nonNull, Throwable::getCause).limit(20).toList();
    Predicate<Class<?>> causedBy = type -> causes.stream().anyMatch(type::isInstance);
    for (Throwable cause : causes) {
      if (cause instanceof RequestRefusedException refusal) {
        return refusal.failure();
      }
    }
    if (causedBy.test(CertificateExpiredException.class)
        || causedBy.test(CertificateNotYetValidException.class)) {
      return FetchFailure.permanent("the site's certificate has expired or is not valid yet");
    }
    if (causedBy.test(CertificateException.class)) {
      return FetchFailure.permanent(
          "the site's certificate is not trusted; for a private authority set "
              + FetchSettings.CA_FILE.key());
    }
    if (causedBy.test(SSLPeerUnverifiedException.class)) {
      return FetchFailure.permanent("the site's certificate is for another host");
    }
    if (causedBy.test(UnknownHostException.class)) {
      return FetchFailure.of(
          Kind.TRANSIENT, "cannot find the address of " + peer.replaceFirst(":\\d+$", ""));
    }
    String summary =
        causedBy.test(ConnectException.class) || causedBy.test(NoRouteToHostException.class)
            ? "cannot connect to " + peer
            : causedBy.test(SSLException.class)
                ? "TLS failed with " + peer
                : "the connection to " + peer + " broke";
    Throwable root = causes.get(causes.size() - 1);
    String detail =
        causedBy.test(EOFException.class)
            ? "closed before the answer was complete"
            : printable(requireNonNullElse(root.getMessage(), root.getClass().getSimpleName()));
    return FetchFailure.of(Kind.TRANSIENT, summary + ": " + detail);
  }

  /** Shortens untrusted text to one line without control characters, for use in a message. */
  public static String printable(String text) {
    String line = text.substring(0, Math.min(text.length(), 200));
    return ControlCharacters.oneLine(line.replaceAll("\\p{Cf}", " "));
  }
}
