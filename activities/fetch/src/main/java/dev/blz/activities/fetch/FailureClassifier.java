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

/** Names the cause of a failed request, and sorts it by what a caller should do. */
public final class FailureClassifier {
  /** A server's own phrase is its text, and HTTP/2 has none. */
  private static final Map<Integer, String> PHRASES =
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

  /** The failure that an HTTP status stands for. */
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
    String message =
        PHRASES.containsKey(status) ? status + " " + PHRASES.get(status) : "HTTP status " + status;
    return new FetchFailure(kind, message, status, retryAfter(headers));
  }

  /** RFC 9110, section 10.2.3. A date counts from the server's own clock where it gives that. */
  private static @Nullable Duration retryAfter(Headers headers) {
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
    Predicate<Class<?>> has = type -> causes.stream().anyMatch(type::isInstance);
    for (Throwable cause : causes) {
      if (cause instanceof RequestRefusedException refusal) {
        return refusal.failure();
      }
    }
    if (has.test(CertificateExpiredException.class)
        || has.test(CertificateNotYetValidException.class)) {
      return FetchFailure.of(
          Kind.PERMANENT, "the site's certificate has expired or is not valid yet");
    }
    if (has.test(CertificateException.class)) {
      return FetchFailure.of(
          Kind.PERMANENT,
          "the site's certificate is not trusted; for a private authority set "
              + FetchSettings.CA_FILE.key());
    }
    if (has.test(SSLPeerUnverifiedException.class)) {
      return FetchFailure.of(Kind.PERMANENT, "the site's certificate is for another host");
    }
    if (has.test(UnknownHostException.class)) {
      return FetchFailure.of(
          Kind.TRANSIENT, "cannot find the address of " + peer.replaceFirst(":\\d+$", ""));
    }
    String what =
        has.test(ConnectException.class) || has.test(NoRouteToHostException.class)
            ? "cannot connect to " + peer
            : has.test(SSLException.class)
                ? "TLS failed with " + peer
                : "the connection to " + peer + " broke";
    String detail =
        has.test(EOFException.class) ? "closed before the answer was complete" : detail(causes);
    return FetchFailure.of(Kind.TRANSIENT, what + ": " + detail);
  }

  private static String detail(List<Throwable> causes) {
    Throwable root = causes.get(causes.size() - 1);
    return printable(requireNonNullElse(root.getMessage(), root.getClass().getSimpleName()));
  }

  /** Text from outside, made fit for one line of a message. */
  public static String printable(String text) {
    String line = text.substring(0, Math.min(text.length(), 200));
    return ControlCharacters.oneLine(line.replaceAll("\\p{Cf}", " "));
  }
}
